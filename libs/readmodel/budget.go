package readmodel

import (
	"errors"

	"github.com/jackc/pgx/v5"
)

// ErrTooLarge means that a read would have returned more than its view allows. See [View.AtMost].
var ErrTooLarge = errors.New("the result is larger than was allowed")

// AtMost returns a view whose reads fail with [ErrTooLarge] rather than decode more than some bytes each.
// A caller can so learn cheaply that a read is costly, and try again when it is that one's turn.
func (v View) AtMost(bytes int) View {
	v.maxBytes = bytes
	return v
}

// budget counts the bytes of some queries' rows.
type budget struct {
	left int
	// spent is called once they are too many.
	spent func()
}

// limit has queries stop at the end of a budget, as if there were no more rows.
func limit(queries []*pgx.QueuedQuery, bytes int, spent func()) {
	if bytes == 0 {
		return
	}
	b := &budget{bytes, spent}
	for _, query := range queries {
		if scan := query.Fn; scan != nil {
			query.Fn = func(results pgx.BatchResults) error { return scan(limitedResults{results, b}) }
		}
	}
}

type limitedResults struct {
	pgx.BatchResults
	*budget
}

func (r limitedResults) Query() (pgx.Rows, error) {
	rows, err := r.BatchResults.Query()
	return limitedRows{rows, r.budget}, err
}

type limitedRows struct {
	pgx.Rows
	*budget
}

func (r limitedRows) Next() bool {
	if !r.Rows.Next() {
		return false
	}
	if r.left -= rowSize(r.Rows); r.left < 0 {
		r.spent()
		r.Close()
	}
	return r.left >= 0
}

func rowSize(row pgx.CollectableRow) (bytes int) {
	for _, value := range row.RawValues() {
		bytes += len(value)
	}
	return bytes
}
