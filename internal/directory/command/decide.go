package command

import (
	"cmp"
	"errors"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/directory/state"
	"github.com/rollcall/rollcall/libs/scim"
)

// Command asks for a change.
type Command interface {
	// decide returns the events that the command leads to, or a *model.Error. An error of
	// the package scim, which applies a PATCH and checks a schema, is passed on as it is.
	decide(c *ruleContext) ([]event.Event, error)
}

// Request is a command with its circumstances.
type Request struct {
	ID       string    `json:"id"`
	Deadline time.Time `json:"deadline"`
	// OrgID is "" for a command about the whole installation.
	OrgID string `json:"org"`
	// Beside routes a command without an organization to the partition of this one.
	Beside string `json:"-"`
	// ClientID confines the command to what one client owns. It is "" for an admin.
	ClientID string      `json:"client,omitempty"`
	Actor    model.Actor `json:"actor"`
	Command  Command     `json:"-"`
	// Presumed, if not zero, is the last position at which the sender knew its token and organization to be
	// as it took them. The request is then refused as outdated if any event since has changed a token or an organization.
	Presumed uint64 `json:"presumed,omitempty"`
	// Trace is a W3C traceparent, or "" if the request is not traced.
	Trace string `json:"trace,omitempty"`
	// Redelivered is set if a decider may have seen the request before.
	Redelivered bool `json:"-"`
}

// Partition returns the one whose decider takes the request.
func (r Request) Partition() model.Partition { return model.PartitionOf(cmp.Or(r.OrgID, r.Beside)) }

// Outcome is the answer to a [Request].
type Outcome struct {
	// Refusal is [Outcome.Err] in the form in which it travels.
	Refusal *scim.Error `json:"refusal,omitempty"`
	// Outdated is set, with a refusal, if the sender's cached token or organization may be stale. It had no effect.
	Outdated bool `json:"outdated,omitempty"`
	// Alert is nil unless the guard refused the request, and the owners have not been told. Send it then.
	Alert *AlertOwners `json:"alert,omitempty"`
	// Resource is the user or group as the command left it, if there is one.
	Resource *scim.Resource `json:"resource,omitempty"`
	Warnings []string       `json:"warnings,omitempty"`
	// Memberships counts those that began or ended.
	Memberships int `json:"memberships,omitempty"`
	// Position is a position in the log from which on the outcome can be read.
	Position uint64 `json:"position"`
	// Previous is where the log ended before the commands that were decided together with this one.
	Previous uint64 `json:"previous,omitempty"`
}

// Err is nil if the command succeeded, whether or not it changed anything. Otherwise it is a *model.Error.
func (o Outcome) Err() error {
	if o.Refusal == nil {
		return nil
	}
	return model.ErrorFromSCIM(o.Refusal)
}

// Decision is an outcome and the records that must be in the log before it is sent.
type Decision struct {
	Records []event.Record
	Outcome Outcome
}

// History is what the log holds beyond the loaded facts.
type History struct {
	// Unprojected must include every record that any loaded fact may lack.
	Unprojected []event.Record
	// Last is the time of the log's last record.
	Last time.Time
	// AuthChangedAt is a position after which no event changes a token or an organization.
	AuthChangedAt uint64
}

// Decide decides requests in order, each against the effects of those before it.
// If it reports false, the state lacks facts: load what its tables want, and call
// it again.
func Decide(s *state.State, requests []Request, history History, now time.Time) ([]Decision, bool) {
	s.Reset()
	for _, record := range history.Unprojected {
		s.Apply(record)
	}
	last := history.Last
	decisions := make([]Decision, len(requests))
	for i, request := range requests {
		if s.Interrupt != nil && s.Interrupt() {
			return nil, false
		}
		c := &ruleContext{State: s, request: request, now: now, subject: request.OrgID, authChangedAt: history.AuthChangedAt}
		events, err := c.decide()
		if err != nil {
			decisions[i].Outcome = Outcome{Refusal: asRefusal(err), Outdated: errors.Is(err, errOutdated)}
			if blocked, ok := errors.AsType[guardError](err); ok {
				decisions[i].Outcome.Alert = &blocked.alert
			}
			continue
		}
		if len(events) > 0 && s.Complete() {
			last = nextTime(last, now)
			decisions[i].Records = c.record(events, last)
			decisions[i].Outcome.Memberships = countMemberships(events)
		}
		decisions[i].Outcome.Warnings = c.warnings.List
		if entry, _ := s.Entries.Peek(c.subject); entry != nil {
			decisions[i].Outcome.Resource = &entry.Resource
		}
	}
	return decisions, s.Complete()
}

// nextTime returns now, or if that is no later than last, the next microsecond.
func nextTime(last, now time.Time) time.Time {
	return time.UnixMicro(max(now.UnixMicro(), last.UnixMicro()+1)).UTC()
}

func asRefusal(err error) *scim.Error {
	if refusal, ok := errors.AsType[*scim.Error](err); ok {
		return refusal
	}
	return model.Internal.Errorf("the command could not be decided").SCIM()
}

// ruleContext is what a rule has to go on.
type ruleContext struct {
	*state.State
	request       Request
	now           time.Time
	authChangedAt uint64
	// org is the request's organization, or a blank one if there is none.
	org model.Organization
	// client is the one that the request is confined to, or a blank one.
	client   model.Client
	warnings scim.Warnings
	subject  string
}

// storedNow returns the time in the form that survives being stored.
func (c *ruleContext) storedNow() time.Time { return c.now.UTC().Truncate(time.Microsecond) }

var errOutdated = model.Unavailable.Errorf("the organization has just changed, so the write was not attempted; try again")

func (c *ruleContext) decide() ([]event.Event, error) {
	if subject := c.Applied.Get(c.request.ID); subject != "" {
		c.subject = subject
		c.Entries.Get(subject)
		return nil, nil
	}
	// A refusal leaves no trace, so a redelivered request may have been answered
	// already. Deciding it again could make a refused write happen.
	if c.request.Redelivered || c.now.After(c.request.Deadline) {
		return nil, model.OutcomeUnknown()
	}
	if c.request.Presumed != 0 && c.request.Presumed < c.authChangedAt {
		return nil, errOutdated
	}
	// The rule runs even for a caller who is then denied, so that a single round of
	// loading fetches what both need.
	denied := c.authorize()
	events, err := c.request.Command.decide(c)
	if denied != nil {
		return nil, denied
	}
	return events, err
}

func (c *ruleContext) record(events []event.Event, at time.Time) []event.Record {
	records := make([]event.Record, len(events))
	for i, e := range events {
		records[i] = event.Record{
			Time: at, OrgID: c.request.OrgID, CommandID: c.request.ID,
			Subject: c.subject, Actor: c.request.Actor, Trace: c.request.Trace, Event: e,
		}
		c.Apply(records[i])
	}
	return records
}
