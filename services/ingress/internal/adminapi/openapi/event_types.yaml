# Each entry becomes a schema, such as UserCreatedEvent, and a member of the union Event.
#
# `data` names the schema of each field that the event's data always has, besides organization and actor. `optional` does so for those it may lack.
# `example` gives those fields. They are laid over baseExample.
events:
  baseExample:
    specversion: "1.0"
    id: 5b0e3c1e-6f6b-5d0a-9c55-0d1f6f1c2a77
    source: /api/admin/v1/orgs/acme
    time: "2030-01-31T12:00:00.000001Z"
    sequence: "00000000000004200000"
    datacontenttype: application/json
    data:
      organization: {id: 01a29102-04f1-7c55-b0d2-3a9e5c7d1e08, slug: acme}
      actor: {type: token, id: 01a29102-050b-75ad-8eea-57c224b2fb90}

  types:
  - type: user.created
    description: A user was created, and may be inactive. A deprovisioned person who returns gets this event again, with the same id.
    data: &user {resource: ScimUser, profile: Profile}
    example: &aboutAda
      resource: &ada
        id: 01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21
        userName: ada@example.com
        name: {givenName: Ada, familyName: Lovelace}
        active: true
      profile: &adaProfile
        userName: ada@example.com
        email: ada@example.com
        firstName: Ada
        lastName: Lovelace
        displayName: Ada Lovelace
        active: true
        role: admin
        roles: [admin]
        custom: {}
  - type: user.updated
    description: Attributes other than active changed.
    data: &changedUser {resource: ScimUser, profile: Profile, previous: Previous}
    example: {resource: *ada, profile: *adaProfile, previous: {name: {familyName: Byron}}}
  - type: user.profile_changed
    description: A change of the mapping, the attributes or the roles has changed the user's profile.
    data: *user
    example: *aboutAda
  - type: user.password_changed
    description: The user's stored password was set or removed.
    data: *user
    example: *aboutAda
  - type: user.deactivated
    description: The identity provider set active to false. The user keeps their memberships.
    data: *changedUser
    example:
      resource: &leaver {id: 01a29102-3a77-7d02-9b1c-52f0e8a4c6d3, userName: alan@example.com, active: false}
      profile: &leaverProfile
        userName: alan@example.com
        email: alan@example.com
        firstName: null
        lastName: null
        displayName: alan@example.com
        active: false
        role: null
        roles: []
        custom: {}
      previous: {active: true}
  - type: user.reactivated
    description: An inactive user became active again.
    data: *changedUser
    example: {resource: *ada, profile: *adaProfile, previous: {active: false}}
  - type: user.deprovisioned
    description: The identity provider deleted the user, which ends their access. No user.deactivated comes with it.
    data: *user
    example: &aboutLeaver {resource: *leaver, profile: *leaverProfile}
  - type: user.reassigned
    description: An inactive account now belongs to another person. Remove whatever the earlier person had under this id.
    data: *user
    example: *aboutLeaver
  - type: user.erased
    description: The user was erased, so delete your own copy of their data.
    data: *user
    example:
      resource: {id: 01a29102-3a77-7d02-9b1c-52f0e8a4c6d3}
      profile: {userName: "", email: null, firstName: null, lastName: null, displayName: "", active: false, role: null, roles: [], custom: {}}
  - type: user.invited
    description: Rollcall handed the user's invitation to the mail server.
    data: &invitedUser {resource: ScimUser, profile: Profile, invitation: Invitation}
    example:
      resource: *ada
      profile: *adaProfile
      invitation: {id: &invitation 01a29102-41d0-7e6a-a7f4-0b93d2c15e88, status: sent, expiresAt: &nextWeek "2030-02-07T12:00:00Z"}
  - type: user.invitation_accepted
    description: The user accepted their invitation.
    data: *invitedUser
    example: {resource: *ada, profile: *adaProfile, invitation: {id: *invitation, status: accepted, expiresAt: *nextWeek}}
  - type: user.invitation_cancelled
    description: The invitation no longer works, because the user lost access, their address changed, or their account was reassigned.
    data: *invitedUser
    example: {resource: *leaver, profile: *leaverProfile, invitation: {id: *invitation, status: cancelled, expiresAt: *nextWeek}}
  - type: user.sessions_revoked
    description: Your product should end all of the user's sessions.
    data: &signedOutUser {resource: ScimUser, profile: Profile, sessions: EndedSessions}
    optional: {reason: SignalType}
    example: {resource: *leaver, profile: *leaverProfile, sessions: {before: "2030-01-31T12:00:00.000001Z", through: "00000000000004100000"}}
  - type: user.session_revoked
    description: One session that Rollcall had issued was ended.
    data: *signedOutUser
    example: {resource: *ada, profile: *adaProfile, sessions: {id: 01a29102-5c12-70b9-8d36-e47a19f0b254}}
  - type: user.roles_changed
    description: The user's roles changed. Several changes in quick succession may arrive as one event.
    data: {resource: ScimUser, profile: Profile, roles: RoleIds, previous: PreviousRoles}
    example: {resource: *ada, profile: *adaProfile, roles: [admin], previous: {roles: []}}
  - type: user.public_key_registered
    description: The user's public key for keyrings was registered or replaced.
    data: *user
    example: *aboutAda
  - type: user.metadata_changed
    description: Your product's metadata for the user changed. The event does not include the metadata.
    data: *user
    example: *aboutAda

  - type: group.created
    description: A group was created. A group.member_added follows for each of its initial members.
    data: &group {resource: ScimGroup}
    example: &aboutEngineering
      resource: &engineering {id: 01a29102-6e85-7f40-b1a9-7c2d03e6f917, displayName: Engineering}
  - type: group.updated
    description: The group's attributes changed. Changes of members have their own events.
    data: {resource: ScimGroup, previous: Previous}
    example: {resource: *engineering, previous: {displayName: Lab}}
  - type: group.deleted
    description: The group was deleted. This follows a group.member_removed for each of its memberships.
    data: *group
    example: *aboutEngineering
  - type: group.member_added
    description: A user or group joined the group. Only direct memberships have events.
    data: &membership {resource: ScimGroup, member: Member}
    example: &adaInEngineering
      resource: *engineering
      member: {value: 01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21, type: User, display: ada@example.com, userName: ada@example.com}
  - type: group.member_removed
    description: A user or group left the group.
    data: *membership
    example: *adaInEngineering
  - type: group.roles_changed
    description: The roles that the group gives its members changed.
    data: {resource: ScimGroup, roles: RoleIds}
    example: {resource: *engineering, roles: [admin]}
  - type: group.metadata_changed
    description: Your product's metadata for the group changed.
    data: *group
    example: *aboutEngineering

  - type: keyring.created
    description: A keyring was created.
    data: &keyring {resource: KeyringSnapshot}
    example:
      resource: {id: &keyringId 01a29102-7b3e-7a18-95c7-d1f48b206a3c, name: Folder, version: 1}
  - type: keyring.rotated
    description: The keyring has a new version.
    data: *keyring
    example: &aboutFolder
      resource: &folder {id: *keyringId, name: Folder, version: 2}
  - type: keyring.grant_added
    description: The keyring was granted to a user or group.
    data: &grant {resource: KeyringSnapshot, member: Member}
    example: &folderGrant
      resource: *folder
      member: &engineeringMember {value: 01a29102-6e85-7f40-b1a9-7c2d03e6f917, type: Group}
  - type: keyring.grant_removed
    description: A grant was taken away. Deleting a user or group ends its grants without this event.
    data: *grant
    example: *folderGrant
  - type: keyring.wrapped
    description: The listed users can now fetch new wrapped keys.
    data: {resource: KeyringSnapshot, userIds: UserIds}
    example: {resource: *folder, userIds: [01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21]}
  - type: keyring.deleted
    description: The keyring was deleted.
    data: *keyring
    example: *aboutFolder

  - type: organization.created
    description: An organization was created.
    data: {resource: OrganizationSnapshot}
    example:
      resource: &acme {id: &acmeId 01a29102-04f1-7c55-b0d2-3a9e5c7d1e08, slug: acme, name: Acme, settings: {strict: false}, schemas: []}
  - type: organization.updated
    description: The organization's name, externalId, metadata, settings, mapping or registered schemas changed.
    data: {resource: OrganizationSnapshot, previous: Previous}
    example: {resource: *acme, previous: {settings: {strict: true}}}
  - type: organization.removals_blocked
    description: The guard refused one of a client's removals, for the first time in this window.
    data: &guarded {resource: OrganizationSnapshot, guard: Guard}
    example:
      resource: *acme
      guard: {clientId: &clientId 01a29102-8d69-7c73-ae05-94b7f3c8d140, removals: 50, windowEnds: "2030-01-31T13:00:00Z", alerted: true}
  - type: organization.removals_allowed
    description: An admin told the guard to let all removals through for a while.
    data: *guarded
    example: {resource: *acme, guard: {removals: 0, allowedUntil: "2030-01-31T13:10:00Z"}}
  - type: organization.job_failing
    description: A background job has failed five times, or cannot succeed without an admin's help.
    data: {resource: OrganizationSnapshot, job: Job}
    example:
      resource: *acme
      job: {kind: invitation, subject: 01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21, attempts: 5, reason: the mail server cannot be reached}
  - type: organization.deleted
    description: The organization was deleted, and all access in it has ended. Its users get no events of their own.
    data: &deletedOrganization {resource: OnlyId}
    example: &aboutDeleted
      resource: {id: *acmeId}
  - type: organization.erased
    description: The erasure of a deleted organization has finished.
    data: *deletedOrganization
    example: *aboutDeleted

  - type: client.created
    description: A client was added. The default client has no such event.
    data: &client {resource: ClientSnapshot}
    example: &aboutHR
      resource: &hr {id: *clientId, name: HR, requireExternalId: false, aliasSource: "", deleting: false, createdAt: &newYear "2030-01-01T09:00:00Z"}
  - type: client.updated
    description: The client's name, provider or options changed.
    data: {resource: ClientSnapshot, previous: Previous}
    example: {resource: *hr, previous: {name: People}}
  - type: client.connected
    description: The client made its first successful SCIM request.
    data: *client
    example: *aboutHR
  - type: client.failing
    description: The client's SCIM requests keep being refused.
    data: {resource: ClientSnapshot, failure: ClientFailure}
    example: {resource: *hr, failure: {status: 409, scimType: uniqueness, since: "2030-01-31T11:40:00Z"}}
  - type: client.recovered
    description: A client that was failing works again.
    data: *client
    example: *aboutHR
  - type: client.deleting
    description: An admin deleted the client, which revoked its tokens. The events that deprovision its users and groups follow.
    data: *client
    example: &aboutDeletedHR
      resource: {id: *clientId, name: HR, requireExternalId: false, aliasSource: "", deleting: true, createdAt: *newYear}
  - type: client.deleted
    description: Everything that the client owned has been removed, and the client is gone.
    data: *client
    example: *aboutDeletedHR
  - type: client.resource_transferred
    description: A user or group moved to another client. The event's subject is the new owner.
    data: {resource: ClientSnapshot, member: Member}
    example: {resource: *hr, member: *engineeringMember}

  - type: token.issued
    description: A SCIM token was issued.
    data: &token {resource: TokenSnapshot}
    example: &aboutToken
      resource:
        id: 01a29102-050b-75ad-8eea-57c224b2fb90
        name: Okta
        clientId: *clientId
        type: bearer
        scopes: ["scim:read", "scim:write"]
        expiresAt: "2030-03-01T00:00:00Z"
  - type: token.expiring
    description: A SCIM token expires within 30 days.
    data: *token
    example: *aboutToken
  - type: token.revoked
    description: A SCIM token was revoked.
    data: *token
    example: *aboutToken
