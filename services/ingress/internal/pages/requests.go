package pages

import "github.com/rollcall/rollcall/libs/readmodel"

// Requests shows the request log.
func Requests(v *Visit) error {
	query, err := v.RequestQuery()
	if err != nil {
		return err
	}
	return RenderList(v, "requests", "Request log", func(after string, limit int) ([]readmodel.Request, error) {
		query.Before, query.Limit = after, limit
		return v.Requests(query)
	}, func(r readmodel.Request) string { return r.ID })
}

// Request shows one request.
func Request(v *Visit) error {
	request, err := v.Request(v.C.Param("id"))
	if err != nil {
		return err
	}
	return Render(v, "request", request.Method+" "+request.Endpoint, request)
}
