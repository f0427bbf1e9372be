package reconcile

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"
	"sync/atomic"

	"github.com/rollcall/rollcall/libs/scim"
)

// Target is one client's part of an organization. Its methods are called concurrently.
type Target interface {
	// List returns the users and groups that the client owns, and may add other clients'.
	List(ctx context.Context) ([]*Existing, error)
	// Create posts a resource, and returns its id.
	Create(ctx context.Context, kind scim.Kind, values map[string]json.RawMessage) (string, error)
	Patch(ctx context.Context, kind scim.Kind, id string, patch Patch) error
	// HasGroups reports whether a user is in any group.
	HasGroups(ctx context.Context, userID string) (bool, error)
}

// FatalError is one of a [Target] that every further entry would meet too, so that it ends the run.
type FatalError struct{ Err error }

func (e FatalError) Error() string { return e.Err.Error() }
func (e FatalError) Unwrap() error { return e.Err }

// Existing is a user or a group of a target.
type Existing struct {
	ID   string
	Kind scim.Kind
	// Foreign is set if another client owns it.
	Foreign bool
	// Members holds the ids of a group's direct members.
	Members []string

	name, externalID, manager, keptID string
	active                            bool
	// resource stays encoded, which takes a fraction of the memory.
	resource json.RawMessage
	// item is what the source has for it, or nil. spared is set if an entry with an error may stand for it.
	item   *item
	spared bool
	// released is set once it no longer has the name that it had at the start.
	released atomic.Bool
}

// ParseExisting takes a resource as SCIM shows it.
func ParseExisting(kind scim.Kind, resource json.RawMessage) (*Existing, error) {
	var d scim.Document
	if err := d.UnmarshalJSON(resource); err != nil {
		return nil, err
	}
	// Cloning lets go of the text that the document was decoded from.
	return &Existing{
		ID: strings.Clone(cmp.Or(d.Texts("id")...)), Kind: kind, Members: d.Texts("members", "value"), resource: resource,
		name: strings.Clone(d.Name(kind)), externalID: strings.Clone(d.ExternalID()), manager: strings.Clone(d.Manager()), active: d.Flag(activePath) == "true",
		keptID: strings.Clone(d.KeptID()),
	}, nil
}

// Patch is the body of a SCIM PATCH.
type Patch struct {
	Schemas    []string    `json:"schemas"`
	Operations []operation `json:"Operations"`
}

type operation struct {
	Op    string          `json:"op"`
	Path  string          `json:"path,omitempty"`
	Value json.RawMessage `json:"value,omitempty"`
}

// member is an element of a group's members, or a manager.
type member struct {
	Value string `json:"value"`
}

func newPatch[T json.RawMessage | map[string]json.RawMessage | []member](op, path string, value T) Patch {
	encoded, _ := scim.Encode(value) // A value that is not JSON is left out, and the PATCH is then refused.
	return Patch{[]string{"urn:ietf:params:scim:api:messages:2.0:PatchOp"}, []operation{{op, path, encoded}}}
}

// Body returns a request's body as the server would read it.
func Body[T Patch | map[string]json.RawMessage](request T) (scim.Body, error) {
	encoded, err := scim.Encode(request)
	if err != nil {
		return scim.Body{}, err
	}
	return scim.DecodeWrite(encoded, "")
}

// Apply returns a resource as the server would leave it, once some paths had been given these values.
func Apply(catalog *scim.Catalog, r scim.Resource, values map[string]json.RawMessage) (scim.Input, error) {
	body, err := Body(newPatch("replace", "", values))
	if err != nil {
		return scim.Input{}, err
	}
	parser := &scim.Parser{Catalog: catalog}
	parsed, err := parser.Patch(r.Kind, r.ID, body)
	if err != nil {
		return scim.Input{}, err
	}
	return catalog.Type(r.Kind).Apply(parsed, r, &parser.Warnings)
}

// ValuesOf returns a resource's attributes by their names.
func ValuesOf(input scim.Input) (values map[string]json.RawMessage, err error) {
	encoded, err := input.Attributes.MarshalJSON()
	if err == nil {
		err = json.Unmarshal(encoded, &values)
	}
	if input.Active != nil && err == nil {
		values[activePath] = JSON(*input.Active)
	}
	return values, err
}
