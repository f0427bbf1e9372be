package reconcile

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

// store creates or updates a user or a group, without its links to others.
func (r *run) store(ctx context.Context, it *item) error {
	if it.err != nil || it.stored || it.missing {
		return nil
	}
	deactivated := len(it.changes) > 0 && it.changes[0].Action == model.SyncDeactivate
	err := r.storeAttributes(ctx, it)
	if it.stored = err == nil; err != nil && deactivated {
		return deactivatedBut(err)
	}
	if it.stored && it.current != nil {
		it.current.resource = nil // Nothing reads it again, and groups will need the memory.
	}
	return err
}

func (r *run) storeAttributes(ctx context.Context, it *item) error {
	renames := it.awaitsRename()
	if (it.current == nil || renames) && r.holder(it) != nil {
		return fmt.Errorf("the %s %q is taken by another %s", it.Kind.NameAttribute(), it.Name, strings.ToLower(string(it.Kind)))
	}
	if it.current == nil {
		return r.create(ctx, it)
	}
	var shown scim.Document
	if err := shown.UnmarshalJSON(it.current.resource); err != nil {
		return err
	}
	values, returns := r.differences(it, shown), !it.current.active && r.wantsActive(it)
	if len(values) == 0 && !returns {
		return nil
	}
	err := r.update(ctx, it, values, returns)
	if err == nil && renames {
		it.current.released.Store(true)
	}
	return err
}

func (r *run) wantsActive(it *item) bool {
	_, said := it.Values[activePath]
	return it.Kind == scim.User && !it.Leaving && (said || (r.Sync && !it.StatusUnknown))
}

func (r *run) create(ctx context.Context, it *item) error {
	wanted := it.valuesFor(scim.Document{})
	maps.DeleteFunc(wanted, func(_ string, value json.RawMessage) bool { return bytes.Equal(value, null) })
	input, err := r.apply(scim.Resource{Kind: it.Kind}, wanted)
	if err != nil {
		return err
	}
	values, err := ValuesOf(input)
	if err != nil {
		return err
	}
	if it.Kind == scim.User {
		if values[activePath] = JSON(!it.Leaving); it.Password != "" {
			values["password"] = JSON(it.Password)
		}
	}
	if keptID, err := r.idToKeep(it); err != nil {
		return err
	} else if keptID != "" {
		values["meta"] = fmt.Appendf(nil, `{"keptId": %s}`, JSON(keptID))
	}
	id := "new " + it.Where + " " + string(it.Kind) + " " + it.Name
	if !r.DryRun {
		if id, err = r.target.Create(ctx, it.Kind, values); err != nil {
			return err
		}
	}
	it.id = id
	it.note(model.SyncCreate, "")
	return nil
}

// apply returns a resource as the server would leave it, or what the server would refuse.
func (r *run) apply(before scim.Resource, values map[string]json.RawMessage) (scim.Input, error) {
	if len(values) == 0 {
		return scim.Input{Attributes: before.Attributes}, nil
	}
	after, err := Apply(r.catalog, before, values)
	if err != nil || after.Attributes.Equal(before.Attributes) {
		return after, err
	}
	return after, cmp.Or(r.Terms.Client.CheckExternalID(before.Kind, before.Attributes, after.Attributes), r.catalog.Type(before.Kind).Check(before.Attributes, after.Attributes))
}

// update writes the values that may differ, unless they turn out to be only another spelling of what is stored.
func (r *run) update(ctx context.Context, it *item, values map[string]json.RawMessage, returns bool) error {
	body, err := scim.DecodeWrite(it.current.resource, "")
	if err != nil {
		return err
	}
	stored, err := (&scim.Parser{Catalog: r.catalog}).Input(it.Kind, body)
	if err != nil {
		return err
	}
	before := scim.Resource{Kind: it.Kind, ID: it.id, Attributes: stored.Attributes, Active: it.current.active}
	after, err := r.apply(before, values)
	if err != nil {
		return err
	}
	if returns {
		after.Active = new(true)
		return r.reactivate(ctx, it, model.Entry{Resource: before}.ReassignedBy(after), before.Attributes)
	}
	if after.Attributes.Equal(before.Attributes) {
		return nil
	}
	return r.patch(ctx, it, newPatch("replace", "", values), model.SyncUpdate, strings.Join(after.Attributes.Undo(before.Attributes).Names(), ", "))
}

// reactivate sends every value, because the server resets an account that has gone to another person. That
// can also be so if the externalId was changed before this run, which shows only in the groups being gone.
func (r *run) reactivate(ctx context.Context, it *item, reassigned bool, current scim.Document) error {
	values, action := it.valuesFor(current), model.SyncReactivate
	if values[activePath] = JSON(true); reassigned {
		if action = model.SyncReassign; it.Password != "" {
			values["password"] = JSON(it.Password)
		}
	}
	if err := r.patch(ctx, it, newPatch("replace", "", values), action, ""); err != nil {
		return err
	}
	if it.groupless = reassigned; r.DryRun || reassigned {
		return nil
	}
	hasGroups, err := r.target.HasGroups(ctx, it.id)
	it.groupless = !hasGroups && err == nil
	return err
}
