package session

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/rollcall/rollcall/libs/client"
)

// findStart prefers the feed of all organizations, since one that is deleted has no feed of its own any more.
func (v *Verifier) findStart(ctx context.Context) (err error) {
	if v.start, err = v.admin.FeedEnd(ctx); statusOf(err) != http.StatusForbidden {
		return err
	}
	for org, err := range v.admin.Organizations(ctx) { // A limited key lists only its own.
		if err != nil {
			return err
		}
		v.config.Organization = cmp.Or(v.config.Organization, org.Slug)
	}
	v.followed = v.config.Organization
	v.start, err = v.admin.OrganizationFeedEnd(ctx, v.followed)
	return err
}

func statusOf(err error) int {
	if refusal, ok := errors.AsType[*client.Error](err); ok {
		return refusal.Status
	}
	return 0
}

// startFor returns the part of start that is in a sequence's partition, which the first three digits name.
func (v *Verifier) startFor(sequence string) string {
	for part := range strings.SplitSeq(v.start, ".") {
		if len(part) > 3 && strings.HasPrefix(sequence, part[:3]) {
			return part
		}
	}
	return ""
}

var (
	revocations = []client.EventType{
		client.UserDeactivated, client.UserDeprovisioned, client.UserErased, client.UserSessionRevoked, client.UserSessionsRevoked,
		client.OrganizationDeleted, client.OrganizationErased,
	}
	// A worker sends UserRolesChanged, and never for a role that came and went before it looked. The other two come with the write.
	roleChanges = []client.EventType{client.GroupMemberRemoved, client.GroupRolesChanged, client.UserRolesChanged}
)

func (v *Verifier) follow(ctx context.Context) {
	wait := min(v.config.MaxStaleness/3, 20*time.Second)
	query := client.EventQuery{Organization: v.followed, After: v.start, Limit: 1000, Wait: wait, Types: slices.Concat(revocations, roleChanges)}
	for pruned := time.Now(); ctx.Err() == nil; {
		polling, cancel := context.WithTimeout(ctx, 2*wait)
		page, err := v.admin.Events(polling, query)
		if cancel(); err != nil {
			if v.followed != "" && statusOf(err) == http.StatusUnauthorized {
				v.loseTouch() // This is all that a limited key learns of its organization's deletion.
			}
			time.Sleep(250 * time.Millisecond)
			continue
		}
		v.learn(page)
		if query.After = page.Next; time.Since(pruned) > time.Hour {
			v.prune()
			pruned = time.Now()
		}
	}
}

func (v *Verifier) loseTouch() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.current = time.Time{}
}

func (v *Verifier) learn(page client.EventPage) {
	v.mu.Lock()
	defer v.mu.Unlock()
	for _, event := range page.Events {
		marks, id, sequence := v.ended, event.Subject, event.Sequence
		if slices.Contains(roleChanges, event.Type) {
			marks, id = v.changed, affectedBy(event)
		} else if ended := event.Data.Sessions; ended != nil {
			id, sequence = cmp.Or(ended.ID, id), cmp.Or(ended.Through, sequence)
		}
		marks[id] = mark{max(sequence, marks[id].sequence), time.Now()}
	}
	if !page.More {
		v.current = time.Now()
	}
}

// affectedBy returns the user whose roles an event may change, or the organization if that could be any of its users.
func affectedBy(event client.Event) string {
	switch member := event.Data.Member; {
	case event.Type == client.UserRolesChanged:
		return event.Subject
	case member != nil && member.Type == "User":
		return member.ID
	}
	return event.Data.Organization.ID
}

func (v *Verifier) prune() {
	v.mu.Lock()
	defer v.mu.Unlock()
	old := func(_ string, m mark) bool { return time.Since(m.learnt) > maxLife }
	maps.DeleteFunc(v.ended, old)
	maps.DeleteFunc(v.changed, old)
	maps.DeleteFunc(v.introspected, func(id string, i introspection) bool { return old(id, i.mark) })
}
