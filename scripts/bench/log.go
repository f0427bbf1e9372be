package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
)

// An install is one build's server, with a large organization and a small one in the same partition.
type install struct {
	binary, dataDir  string
	large, neighbour *directory
}

// events counts the creates, which are one event each in every build. It leaves out the few other events.
func (in *install) events() float64 {
	return float64(in.large.created.Load() + in.neighbour.created.Load())
}

func (in *install) logBytesPerEvent() float64 { return logStore.bytesIn(in.dataDir) / in.events() }

// logBench measures the log of this build, which comes first, and perhaps that of another.
type logBench struct {
	*bench
	installs []*install
	table    table
}

func (b *bench) log(ctx context.Context) error {
	l := &logBench{bench: b, table: table{{"Measure", "Rollcall", "Other", "Ratio", "Target", ""}}}
	names := []string{"size", "rebuild", "erase-user", "erase-organization"}
	steps := []func(context.Context) error{l.size, l.rebuild, l.eraseUser, l.eraseOrganization}
	selected, err := b.selection(names...)
	if err != nil {
		return err
	}
	if err := l.grow(ctx, b.binary, "Rollcall"); err != nil {
		return err
	}
	onlyOrganization := !slices.ContainsFunc(names[:3], selected)
	if b.against != "" && (b.eraseBoth || !onlyOrganization) {
		if err := l.grow(ctx, b.against, "Other"); err != nil {
			return err
		}
	}
	for i, step := range steps {
		if err == nil && selected(names[i]) {
			progress("Measuring: %s", names[i])
			err = cmp.Or(step(ctx), ctx.Err())
		}
	}
	fmt.Print(l.table)
	return err
}

func (l *logBench) grow(ctx context.Context, binary, name string) error {
	progress("Growing %s to %d users", name, l.users)
	s, err := l.startBuild(ctx, binary, name)
	if err != nil {
		return err
	}
	in := &install{binary: binary, dataDir: l.dataDir(name)}
	l.installs = append(l.installs, in)
	if in.neighbour, err = s.newOrganization(ctx, "neighbour", 100); err != nil {
		return err
	}
	in.large, err = s.newOrganization(ctx, "large", l.users)
	return err
}

// A target limits this build's figure, or its ratio to the other build's. The zero value is no target.
type target struct {
	atMost                    float64
	ratioAtMost, ratioAtLeast float64
}

// judge gives no verdict on a ratio if there is only one figure.
func (t target) judge(figures []float64) (text, verdict string) {
	ratio := figures[0] / figures[len(figures)-1]
	switch {
	case t.atMost > 0:
		return english.Sprintf("At most %.0f", t.atMost), met(figures[0] <= t.atMost)
	case len(figures) == 1:
		return "", ""
	case t.ratioAtMost > 0:
		return fmt.Sprintf("At most %gx", t.ratioAtMost), met(ratio <= t.ratioAtMost)
	case t.ratioAtLeast > 0:
		return fmt.Sprintf("At least %gx", t.ratioAtLeast), met(ratio >= t.ratioAtLeast)
	}
	return "", ""
}

// add takes a figure for each build that was measured.
func (l *logBench) add(name string, t target, figures []float64) {
	other, ratio := "", ""
	if len(figures) > 1 {
		other, ratio = figure(figures[1]), fmt.Sprintf("%.2fx", figures[0]/figures[1])
	}
	text, verdict := t.judge(figures)
	row := []string{name, figure(figures[0]), other, ratio, text, verdict}
	l.table = append(l.table, row)
	progress("%s", strings.Join(row, " | "))
}

func figuresOf[T any](all []T, of func(T) float64) (figures []float64) {
	for _, each := range all {
		figures = append(figures, of(each))
	}
	return figures
}

var halfTheBytes = target{ratioAtMost: 0.5}

func (l *logBench) size(ctx context.Context) error {
	l.add("LOG bytes per event, written on 32 connections", halfTheBytes, figuresOf(l.installs, (*install).logBytesPerEvent))
	var alone []float64
	for _, in := range l.installs {
		count, before := min(l.users, 500), logStore.bytesIn(in.dataDir)
		if r := in.large.measure(ctx, load{connections: 1, count: count, next: in.large.create}); r.failure != nil {
			return r.failure
		}
		alone = append(alone, (logStore.bytesIn(in.dataDir)-before)/float64(count))
	}
	l.add("LOG bytes per event, written one at a time", halfTheBytes, alone)
	return nil
}

func (l *logBench) rebuild(ctx context.Context) (failure error) {
	var rebuilds []func() result
	for _, in := range l.installs {
		rebuilds = append(rebuilds, func() result {
			replayed, took, err := runRebuild(ctx, in.binary, in.dataDir)
			if failure = cmp.Or(failure, err, in.large.awaitIdle(ctx)); failure == nil {
				progress("%s replayed %.0f events, of which %.0f are creates, in %.1f s", in.large.name, replayed, in.events(), took.Seconds())
			}
			return result{took: took}
		})
	}
	all := l.alternate(rebuilds...)
	if failure != nil {
		return failure
	}
	var rates []float64
	for i, rs := range all {
		rates = append(rates, l.installs[i].events()/rs.median(byTime.of))
	}
	l.add("Rebuild, in events/s", target{ratioAtLeast: 1.5}, rates)
	return nil
}
