package web

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// clientAddress returns the peer's address, or if that is a trusted proxy, the last one
// in X-Forwarded-For that is not. Those before it are whatever the client claimed.
func clientAddress(request *http.Request, trusted []netip.Prefix) string {
	peer, _ := netip.ParseAddrPort(request.RemoteAddr)
	address := peer.Addr().Unmap()
	isTrusted := func() bool {
		return slices.ContainsFunc(trusted, func(p netip.Prefix) bool { return p.Contains(address) })
	}
	if !isTrusted() {
		return address.String()
	}
	for _, hop := range slices.Backward(strings.Split(strings.Join(request.Header.Values("X-Forwarded-For"), ","), ",")) {
		next, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !isTrusted() {
			break
		}
		address = next.Unmap()
	}
	return address.String()
}
