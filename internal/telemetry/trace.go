package telemetry

import (
	"context"
	"sync/atomic"

	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/trace"
)

// Header is the W3C header that names a span.
const Header = "traceparent"

var (
	tracer  = otel.Tracer("rollcall")
	tracing atomic.Bool
)

// Enable makes spans go to a provider. Until then none is made, and no traceparent is stored or passed on.
func Enable(provider trace.TracerProvider) {
	otel.SetTracerProvider(provider)
	tracing.Store(true)
}

// Start begins a span below a traceparent, or a new trace if that is "". The span is nil if tracing is off.
func Start(ctx context.Context, traceparent, name string, kind trace.SpanKind) (context.Context, trace.Span) {
	if !tracing.Load() {
		return ctx, nil
	}
	return tracer.Start(propagation.TraceContext{}.Extract(ctx, propagation.MapCarrier{Header: traceparent}), name, trace.WithSpanKind(kind))
}

// Continue begins a span if there is a traceparent. It returns the one to pass on, and what ends the span.
func Continue(ctx context.Context, traceparent, name string) (next string, end func()) {
	if traceparent == "" || !tracing.Load() {
		return traceparent, func() {}
	}
	ctx, span := Start(ctx, traceparent, name, trace.SpanKindConsumer)
	return Carry(ctx), func() { span.End() }
}

// Carry returns the traceparent of a span that is being recorded, or "".
func Carry(ctx context.Context) string {
	if !trace.SpanContextFromContext(ctx).IsSampled() {
		return ""
	}
	carrier := propagation.MapCarrier{}
	propagation.TraceContext{}.Inject(ctx, carrier)
	return carrier[Header]
}
