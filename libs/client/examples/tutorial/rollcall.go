package main

import (
	"context"
	"log"

	"github.com/rollcall/rollcall/libs/client"
)

// syncUsers returns only when ctx ends, or after an error that a retry cannot mend, such as a wrong key.
func syncUsers(ctx context.Context, rollcall *client.Client, db *store) {
	for event, err := range rollcall.Follow(ctx, client.EventQuery{Types: []client.EventType{"user.*"}}) {
		if err != nil {
			log.Print(err)
			continue
		}
		profile := *event.Data.Profile
		db.saveUser(event.Subject, event.Data.Organization.Slug, profile)
		if !profile.Active || event.Type == client.UserSessionsRevoked {
			db.signOut(event.Subject)
		}
	}
}
