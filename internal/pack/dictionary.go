package pack

// Dictionary is what the commonest events have in common, as a raw Zstandard dictionary. Most providers send one
// change at a time, and a pack of one event has little else to refer to.
//
// It is part of the stored format. Never change it: add another, with the next id.
const (
	DictionaryID = 1
	Dictionary   = `session.issued` + `invitation.changed{"userId":"","invitation":{"id":"","status":"queued","expiresAt":"` +
		`job.reported{"org":"","kind":"invitation","subject":"","through":"000000000","done":true}` + `token.used","tracked":true}` +
		`webhook.progressed{"id":"","place":{"scanned":"000000000"},"attempts":[{"id":"","time":"","eventId":"","sequence":"000000000",` +
		`"eventType":"user.created","status":200,"durationMs":}],"itemized":true}` +
		`group.members_removed` + `group.members_added{"groupId":"","memberIds":["` + `user.deprovisioned` + `user.reactivated` + `user.deactivated` +
		`system` + `user.sessions_revoked{"userId":"","through":"000000000","before":"` + `user.updated` + `token` +
		`"addresses":[{"country":"","formatted":"","locality":"","postalCode":"","region":"","streetAddress":"` +
		`"phoneNumbers":[{"type":"mobile","value":"+"}],"preferredLanguage":"","timezone":"","title":"",` +
		`"urn:ietf:params:scim:schemas:extension:enterprise:2.0:User":{"costCenter":"","department":"","division":"","employeeNumber":"",` +
		`"manager":{"value":""},"organization":""},"userType":"` +
		`user.created{"id":"","attributes":{"displayName":"","emails":[{"primary":true,"type":"work","value":".com"}],"externalId":"",` +
		`"locale":"en-US","name":{"familyName":"","formatted":"","givenName":""},"userName":".com"},"active":true,"client":"`
)
