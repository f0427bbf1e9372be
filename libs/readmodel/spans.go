package readmodel

import "fmt"

// addToSpans returns a statement that counts the rows of a query into their spans. It must
// run with or after the change to resources, since a span that gets large is split by those.
func addToSpans(changes string) string {
	return `INSERT INTO spans SELECT listing,
			coalesce((SELECT max(starts) FROM spans WHERE listing = c.listing AND starts <= c.created), '-infinity'), sum(change), org_id
		FROM (` + changes + `) c (listing, created, change, org_id) GROUP BY 1, 2, 4
		ON CONFLICT (listing, starts) DO UPDATE SET total = spans.total + excluded.total`
}

// totalOf returns an expression for the length of a list.
func totalOf(listing string) string {
	return `(SELECT coalesce(sum(total), 0)::bigint FROM spans WHERE listing = ` + listing + `)`
}

// spanAt returns a query for where the span that holds an offset starts, and how many
// resources are before it. It has no row beyond the end of the list.
func spanAt(listing, offset string) string {
	return fmt.Sprintf(`SELECT starts, (through - total)::bigint AS before FROM (
		SELECT starts, total, sum(total::int) OVER (ORDER BY starts ROWS UNBOUNDED PRECEDING) AS through FROM spans WHERE listing = %s
	) s WHERE through > %s LIMIT 1`, listing, offset)
}
