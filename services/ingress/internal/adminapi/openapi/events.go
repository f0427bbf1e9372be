package openapi

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const typePrefix = "rollcall."

// eventTable is event_types.yaml, which explains the fields.
type eventTable struct {
	BaseExample object      `json:"baseExample"`
	Types       []eventType `json:"types"`
}

type eventType struct {
	Type        string            `json:"type"`
	Description string            `json:"description"`
	Data        map[string]string `json:"data"`
	Optional    map[string]string `json:"optional"`
	Example     object            `json:"example"`
}

type object map[string]json.RawMessage

// schema has the keywords that the schemas of events need.
type schema struct {
	reference
	Description   string            `json:"description,omitzero"`
	Type          string            `json:"type,omitzero"`
	Enum          []string          `json:"enum,omitzero"`
	Required      []string          `json:"required,omitzero"`
	Properties    map[string]schema `json:"properties,omitzero"`
	AllOf         []schema          `json:"allOf,omitzero"`
	OneOf         []schema          `json:"oneOf,omitzero"`
	Discriminator discriminator     `json:"discriminator,omitzero"`
}

type mediaType struct {
	Schema   schema             `json:"schema"`
	Examples map[string]example `json:"examples"`
}

type example struct {
	Value object `json:"value"`
}

type discriminator struct {
	PropertyName string            `json:"propertyName"`
	Mapping      map[string]string `json:"mapping"`
}

func named(name string) schema { return schema{reference: refTo("schemas", name)} }

// objectWith returns the schema of an object that has all of these properties.
func objectWith(properties map[string]schema) schema {
	return schema{Type: "object", Required: slices.Sorted(maps.Keys(properties)), Properties: properties}
}

// addEvents turns the table of events into a schema for each type, their union, and a reply that has an example of each.
func (d *document) addEvents() error {
	union := schema{
		Description:   "An event of the feed. Later versions add types, so ignore those you do not know.",
		Discriminator: discriminator{PropertyName: "type", Mapping: map[string]string{}},
	}
	examples := map[string]example{}
	for _, e := range d.Events.Types {
		value, err := e.example(d.Events.BaseExample)
		if err := errors.Join(err, d.addSchema(e.schemaName(), e.schema())); err != nil {
			return fmt.Errorf("the event %s: %w", e.Type, err)
		}
		member := named(e.schemaName())
		union.OneOf = append(union.OneOf, member)
		union.Discriminator.Mapping[typePrefix+e.Type] = member.Ref
		examples[typePrefix+e.Type] = example{value}
	}
	d.Events = eventTable{}
	return errors.Join(d.addSchema("Event", union), d.addEventReply(examples))
}

func (d *document) addEventReply(examples map[string]example) error {
	content, err := json.Marshal(map[string]mediaType{"application/json": {named("Event"), examples}})
	if err != nil {
		return err
	}
	d.Components.Responses["Event"], err = json.Marshal(response{Description: "An event. There is an example of each type.", Content: content})
	return err
}

func (d *document) addSchema(name string, s schema) error {
	encoded, err := json.Marshal(s)
	return errors.Join(err, addAll(d.Components.Schemas, object{name: encoded}))
}

// schemaName turns group.member_added into GroupMemberAddedEvent.
func (e eventType) schemaName() string {
	var name strings.Builder
	for word := range strings.FieldsFuncSeq(e.Type, func(r rune) bool { return r == '.' || r == '_' }) {
		name.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return name.String() + "Event"
}

func (e eventType) schema() schema {
	always := map[string]schema{"organization": named("OrganizationRef"), "actor": named("Actor")}
	for field, name := range e.Data {
		always[field] = named(name)
	}
	data := objectWith(always)
	for field, name := range e.Optional {
		data.Properties[field] = named(name)
	}
	own := objectWith(map[string]schema{
		"type":     {Type: "string", Enum: []string{typePrefix + e.Type}},
		"sequence": named("Sequence"),
		"data":     data,
	})
	return schema{Description: e.Description, AllOf: []schema{named("EventEnvelope"), own}}
}

// example lays the entry's example over the base.
func (e eventType) example(base object) (_ object, err error) {
	var data, resource object
	if err := errors.Join(json.Unmarshal(base["data"], &data), json.Unmarshal(e.Example["resource"], &resource)); err != nil {
		return nil, fmt.Errorf("its example: %w", err)
	}
	maps.Copy(data, e.Example)
	event := maps.Clone(base)
	event["subject"], event["type"] = resource["id"], fmt.Appendf(nil, "%q", typePrefix+e.Type)
	event["data"], err = json.Marshal(data)
	return event, err
}
