package readmodel

import (
	"context"
	"errors"
	"io"
	"net"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

var (
	// ErrUnavailable means that Postgres is out of reach, or that the read model did
	// not catch up in time. Trying again later may succeed.
	ErrUnavailable = errors.New("the read model is unavailable")
	// ErrNotFound means that there is no such row.
	ErrNotFound = errors.New("not found")

	errBehind       = errors.New("it is behind the log")
	errSilent       = errors.New("its server does not answer")
	errNewPartition = errors.New("it has a partition that this process has yet to find")
)

const (
	protocolViolation    = "08P01"
	undefinedTable       = "42P01"
	undefinedSchema      = "3F000"
	queryCanceled        = "57014"
	deadlock             = "40P01"
	lockNotAvailable     = "55P03"
	serializationFailure = "40001"
)

func sqlState(err error) string {
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok {
		return pgErr.Code
	}
	return ""
}

// rebuilding reports whether a query met tables that are being replaced.
func rebuilding(err error) bool {
	state := sqlState(err)
	return state == undefinedTable || state == undefinedSchema || state == deadlock || state == lockNotAvailable
}

// unsuited reports whether a query did not fit the tables, as happens between two migrations.
func unsuited(err error) bool {
	const undefined, unsupported, internal = "42", "0A", "XX"
	return inClass(err, undefined, unsupported, internal)
}

// refusesData reports whether a statement failed because of its values.
func refusesData(err error) bool {
	const cardinality, data, constraint, limit = "21", "22", "23", "54"
	preprocessing, unsent := errors.AsType[pgx.ErrPreprocessingBatch](err)
	return inClass(err, cardinality, data, constraint, limit) || (unsent && sqlState(preprocessing) == "" && strings.Contains(err.Error(), "failed to encode"))
}

func inClass(err error, classes ...string) bool {
	return slices.ContainsFunc(classes, func(class string) bool { return strings.HasPrefix(sqlState(err), class) })
}

// unreachable reports whether the fault lies with the connection or the server, not the query.
func unreachable(err error) bool {
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return true
	}
	if sqlState(err) != "" {
		const connection, resources, shutdown = "08", "53", "57P"
		return inClass(err, connection, resources, shutdown)
	}
	_, network := errors.AsType[net.Error](err)
	return network || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) ||
		errors.Is(err, pgconn.ErrConnClosed) || errors.Is(err, context.Canceled)
}
