// Package migrations holds the read model's tables as numbered SQL files.
//
// A released file never changes: add another. The read model can always be rebuilt
// from the log, so a migration may also empty the tables and reset the checkpoint.
package migrations

import "embed"

// Files holds the migrations, in goose's format.
//
//go:embed *.sql
var Files embed.FS

// Requests holds the request log's migrations, in the directory requests. No replay can
// restore those tables, so they have a schema of their own, which a rebuild leaves alone.
//
//go:embed requests/*.sql
var Requests embed.FS
