package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgxpool"
)

// serveBaseline is the practical limit: one statement for each request, with synchronous
// commit. It authenticates nobody, validates nothing, and keeps no history.
func serveBaseline(ctx context.Context, address, databaseURL string) error {
	pool, err := pgxpool.New(ctx, databaseURL+"&pool_max_conns=16")
	if err != nil {
		return err
	}
	defer pool.Close()
	if _, err := pool.Exec(ctx, `CREATE TABLE users (id text PRIMARY KEY, name text UNIQUE, active boolean, attributes json)`); err != nil {
		return err
	}
	const user = `format('{"id":"%s","active":%s,"attributes":%s}', id, active::text, attributes)`
	answer := func(c *gin.Context, sql string, args ...any) {
		var reply []byte
		if err := pool.QueryRow(c.Request.Context(), sql, args...).Scan(&reply); err != nil {
			c.String(http.StatusInternalServerError, "%v", err)
			return
		}
		c.Data(http.StatusOK, "application/scim+json", reply)
	}

	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.GET("/readyz", func(*gin.Context) {})
	router.POST(base+"/Users", func(c *gin.Context) {
		var named struct{ UserName string }
		if body, err := c.GetRawData(); err == nil && json.Unmarshal(body, &named) == nil {
			answer(c, `INSERT INTO users VALUES ($1, $2, true, $3) RETURNING `+user, uuid.NewString(), named.UserName, body)
		}
	})
	router.PATCH(base+"/Users/:id", func(c *gin.Context) {
		var patch struct{ Operations [1]struct{ Value bool } }
		if c.BindJSON(&patch) == nil {
			answer(c, `UPDATE users SET active = $2 WHERE id = $1 RETURNING `+user, c.Param("id"), patch.Operations[0].Value)
		}
	})
	router.GET(base+"/Users/:id", func(c *gin.Context) { answer(c, `SELECT `+user+` FROM users WHERE id = $1`, c.Param("id")) })
	router.GET(base+"/Users", func(c *gin.Context) {
		if _, name, filtered := strings.Cut(c.Query("filter"), `"`); filtered {
			answer(c, `SELECT `+user+` FROM users WHERE name = $1`, strings.TrimSuffix(name, `"`))
			return
		}
		start, _ := strconv.Atoi(c.Query("startIndex"))
		answer(c, `SELECT format('{"itemsPerPage":%s,"Resources":[%s]}', count(*), string_agg(`+user+`, ','))
			FROM (SELECT * FROM users ORDER BY id OFFSET $1 LIMIT $2) users`, start-1, pageSize)
	})
	server := &http.Server{Addr: address, Handler: router, ReadHeaderTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.ListenAndServe(); !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("serving the baseline: %w", err)
	}
	return nil
}
