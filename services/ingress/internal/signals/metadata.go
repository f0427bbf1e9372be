package signals

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// transmitterMetadata describes the webhooks that send Security Event Tokens. It names no configuration endpoint, since those are set up in the admin API.
type transmitterMetadata struct {
	Version  string   `json:"spec_version"`
	Issuer   string   `json:"issuer"`
	Keys     string   `json:"jwks_uri"`
	Delivery []string `json:"delivery_methods_supported"`
}

// mountMetadata serves it for each issuer that a webhook can have, whether or not one does. The issuer's path comes after the well-known one.
func mountMetadata(router *gin.Engine, backend *web.Backend) {
	describe := web.Problems(func(c *gin.Context) error {
		document := transmitterMetadata{"1_0", backend.PublicURL, backend.PublicURL + web.KeysPath, []string{"urn:ietf:rfc:8935"}}
		if id, ok := c.Params.Get("id"); ok {
			document.Issuer += web.IssuersPath + url.PathEscape(id)
		}
		return web.WriteJSON(c, http.StatusOK, "application/json", document)
	})
	for _, path := range slices.Compact([]string{oauth.SignalsMetadataPath, oauth.SignalsMetadataPath + backend.BasePath()}) {
		router.GET(path, describe)
	}
	router.GET(oauth.SignalsMetadataPath+backend.BasePath()+web.IssuersPath+":id", describe)
}
