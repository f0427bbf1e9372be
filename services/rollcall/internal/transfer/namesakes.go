package transfer

import (
	"encoding/json"
	"fmt"

	"github.com/rollcall/rollcall/libs/scim"
)

// Groups that share a name are told apart by their externalIds.

func (e *entry) externalID() (id string) {
	_ = json.Unmarshal(e.values["externalId"], &id) // It may have none.
	return id
}

// indexNamesake must see a group before the index by name does.
func (im *importer) indexNamesake(group *existing) {
	k := keyOf(scim.Group, group.Resource.Name(scim.Group))
	im.ambiguous[k] = im.onServer[k] != nil
	k.externalID = group.Resource.ExternalID()
	im.onServer[k] = group
}

func (im *importer) keyOf(e *entry) key {
	k := keyOf(e.kind, e.name)
	if e.kind == scim.Group && (im.sharedNames || im.ambiguous[k]) {
		k.externalID = e.externalID()
	}
	return k
}

// match returns what an entry stands for on the server, or nil if it is new.
func (im *importer) match(e *entry) (*existing, error) {
	k := im.keyOf(e)
	switch named := im.onServer[keyOf(e.kind, e.name)]; {
	case im.ambiguous[k]:
		return nil, fmt.Errorf("several groups are named %q; give this one's externalId", e.name)
	case named != nil && named.Resource.ExternalID() == "":
		if named.matched {
			return nil, fmt.Errorf("several groups of the file are named %q, and the one on the server has no externalId to tell which it is", e.name)
		}
		named.matched = true
		return named, nil
	}
	return im.onServer[k], nil
}

// indexGroupsByName lets a row name a group of the file by its name alone, unless another has that too.
func (im *importer) indexGroupsByName() {
	for _, e := range im.entries {
		if k := keyOf(e.kind, e.name); k != im.keyOf(e) {
			im.ambiguous[k] = im.ambiguous[k] || im.byName[k] != nil || im.onServer[k] != e.current
			im.byName[k] = e
		}
	}
}
