package adminapi

import (
	"net/http"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
)

type guard struct {
	directory.Guard
	Blocking bool `json:"blocking"`
}

func getGuard(x *exchange) error {
	shown := guard{x.Org.Guard, x.Org.Blocking(time.Now())}
	if time.Now().After(shown.WindowEnds) {
		shown.Guard = directory.Guard{AllowedUntil: shown.AllowedUntil}
	}
	return reply(x, http.StatusOK, shown)
}

type allowance struct {
	Seconds uint32 `json:"seconds"`
}

func allowRemovals(x *exchange) error {
	request, err := decodeOptional[allowance](x)
	if err != nil {
		return err
	}
	if err := x.change(directory.AllowRemovals{For: time.Duration(request.Seconds) * time.Second}); err != nil {
		return err
	}
	return getGuard(x)
}
