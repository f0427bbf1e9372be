package adminapi

import (
	"cmp"
	"net/http"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/scim"
)

type clientRequest struct {
	Name              string `json:"name"`
	RequireExternalID bool   `json:"requireExternalId"`
	AliasSource       string `json:"aliasSource"`
}

func (x *exchange) changeClient(id string, command directory.Command, status int) error {
	if err := x.change(command); err != nil {
		return err
	}
	client, err := x.Org.Client(id)
	if err != nil {
		return err
	}
	return reply(x, status, client)
}

func createClient(x *exchange) error {
	request, err := decode[clientRequest](x)
	if err != nil {
		return err
	}
	client := directory.Client{ID: directory.NewID(), Name: request.Name, RequireExternalID: request.RequireExternalID, AliasSource: request.AliasSource}
	return x.changeClient(client.ID, directory.CreateClient{Client: client}, http.StatusCreated)
}

func listClients(x *exchange) error {
	return reply(x, http.StatusOK, list[directory.Client]{Data: x.Org.Clients})
}

// client returns the one that the path names, by its id or its name.
func (x *exchange) client() (directory.Client, error) { return x.Org.Client(x.C.Param("client")) }

func getClient(x *exchange) error {
	client, err := x.client()
	if err != nil {
		return err
	}
	return reply(x, http.StatusOK, client)
}

type clientUpdate struct {
	Name              *string `json:"name"`
	RequireExternalID *bool   `json:"requireExternalId"`
	AliasSource       *string `json:"aliasSource"`
}

func updateClient(x *exchange) error {
	request, err := decode[clientUpdate](x)
	client, missing := x.client()
	if err = cmp.Or(missing, err); err != nil {
		return err
	}
	if request.AliasSource != nil && *request.AliasSource != client.AliasSource {
		return scim.Mutability.Errorf("aliasSource is fixed when a client is created; add another client, and transfer this one's users to it")
	}
	return x.changeClient(client.ID, directory.UpdateClient{ID: client.ID, Name: request.Name, RequireExternalID: request.RequireExternalID}, http.StatusOK)
}

func deleteClient(x *exchange) error {
	client, err := x.client()
	if err != nil {
		return err
	}
	if err := x.Do(directory.DeleteClient{ID: client.ID}); err != nil {
		return err
	}
	client.Deleting = true // It may be gone already.
	return reply(x, http.StatusAccepted, client)
}

type transferRequest struct {
	To  string   `json:"to"`
	IDs []string `json:"ids"`
}

func transferResources(x *exchange) error {
	request, err := decode[transferRequest](x)
	from, missing := x.client()
	if err = cmp.Or(missing, err); err != nil {
		return err
	}
	if request.To == "" {
		return scim.InvalidValue.Errorf("to is required: the name or id of the client that takes over")
	}
	to, err := x.Org.Client(request.To)
	if err != nil {
		return err
	}
	return x.sendAndEnd(directory.TransferResources{From: from.ID, To: to.ID, IDs: request.IDs})
}
