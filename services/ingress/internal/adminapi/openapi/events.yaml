paths:
  /orgs/{slug}/events:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: listEvents
      summary: Read the feed, oldest first
      tags: [History]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/last"}, {$ref: "#/components/parameters/type"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/resource"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/EventPage"}}}}
  /orgs/{slug}/events/{sequence}:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/sequence"}]
    get:
      operationId: getEvent
      summary: Get one event
      tags: [History]
      responses:
        "200": {$ref: "#/components/responses/Event"}
  /orgs/{slug}/users/{id}/events:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: listUserEvents
      summary: Read a user's history
      tags: [History]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/last"}, {$ref: "#/components/parameters/type"}, {$ref: "#/components/parameters/wait"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/EventPage"}}}}

components:
  schemas:
    EventEnvelope:
      type: object
      description: What every event has. An event is a CloudEvents 1.0 object.
      required: [specversion, id, source, subject, time, datacontenttype]
      properties:
        specversion: {type: string}
        id: {type: string, description: It stays the same when the event is sent again}
        source: {type: string}
        subject: {type: string, description: "The id of the user, group, keyring, client, token or organization that changed"}
        time: {type: string, format: date-time}
        datacontenttype: {type: string}
    PingEvent:
      description: A test delivery that an admin asked for. It goes to one webhook, whose id is its subject, and is not in the feed.
      allOf:
        - $ref: "#/components/schemas/EventEnvelope"
        - type: object
          required: [type, data]
          properties:
            type: {type: string, enum: [rollcall.webhook.ping]}
            data:
              type: object
              required: [actor, resource]
              properties:
                organization: {$ref: "#/components/schemas/OrganizationRef"}
                actor: {$ref: "#/components/schemas/Actor"}
                resource: {type: object, description: Always empty}
    ShortEvent:
      description: An event without its data. A webhook gets this after it has answered the whole event with 413.
      allOf:
        - $ref: "#/components/schemas/EventEnvelope"
        - type: object
          required: [type, sequence, dataref]
          properties:
            type: {type: string}
            sequence: {$ref: "#/components/schemas/Sequence"}
            dataref: {type: string, description: The path of the whole event in the admin API}
    Delivery:
      description: What a webhook is sent.
      oneOf:
        - $ref: "#/components/schemas/Event"
        - $ref: "#/components/schemas/PingEvent"
        - $ref: "#/components/schemas/ShortEvent"
    Previous:
      type: object
      description: The old values of whatever changed, as a JSON merge patch. null means that the attribute had no value.
      additionalProperties: true
    PreviousRoles:
      type: object
      required: [roles]
      properties:
        roles: {$ref: "#/components/schemas/RoleIds"}
    RoleIds: {type: array, items: {type: string}}
    UserIds: {type: array, items: {type: string}}
    OnlyId:
      type: object
      required: [id]
      properties:
        id: {type: string}
    OrganizationSnapshot:
      type: object
      description: An organization as an event left it.
      required: [id, slug, name, settings]
      properties:
        id: {type: string}
        slug: {type: string}
        name: {type: string}
        externalId: {type: string}
        metadata: {$ref: "#/components/schemas/Metadata"}
        mapping: {$ref: "#/components/schemas/Mapping"}
        settings: {$ref: "#/components/schemas/Settings"}
        schemas: {type: array, items: {$ref: "#/components/schemas/Schema"}}
    ClientSnapshot:
      type: object
      description: A client as an event left it.
      required: [id, name, requireExternalId, aliasSource, deleting, createdAt]
      properties:
        id: {type: string}
        name: {type: string}
        requireExternalId: {type: boolean}
        requireUserExternalId: {type: boolean}
        provider: {type: string}
        keepsIds: {type: boolean}
        aliasSource: {type: string}
        deleting: {type: boolean}
        createdAt: {type: string, format: date-time}
    TokenSnapshot:
      type: object
      description: A token as it was issued, without its secret.
      required: [id, name, clientId, type, scopes]
      properties:
        id: {type: string}
        name: {type: string}
        clientId: {type: string}
        type: {type: string, enum: [bearer, oauth, federated]}
        scopes: {type: array, items: {type: string, enum: ["scim:read", "scim:write", "ids:keep", "sessions:revoke"]}}
        expiresAt: {type: string, format: date-time}
    KeyringSnapshot:
      type: object
      description: A keyring as an event left it.
      required: [id, name, version]
      properties:
        id: {type: string}
        name: {type: string}
        version: {type: integer}
    EndedSessions:
      type: object
      description: Which of Rollcall's own sessions ended. It is the one with this id, or else all that began before a point.
      properties:
        id: {type: string}
        through: {$ref: "#/components/schemas/Sequence"}
        before: {type: string, format: date-time}
    SignalType:
      type: string
      description: What the identity provider reported, if it had the sessions ended.
      enum: [global_token_revocation, session_revoked, credential_change, account_disabled, credential_compromise]
    EventPage:
      type: object
      required: [data, next, more]
      properties:
        data: {type: array, items: {$ref: "#/components/schemas/Event"}}
        next: {$ref: "#/components/schemas/Cursor"}
        more: {type: boolean}
