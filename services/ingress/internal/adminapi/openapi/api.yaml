openapi: 3.0.3
info:
  title: Rollcall admin API
  version: "1"
  description: >-
    How a product's backend manages Rollcall. Requests are JSON of at most 1 MiB, and an unknown field is refused.
    Later versions add fields and values to replies, so ignore those you do not know.
  license: {name: Apache-2.0, url: "https://www.apache.org/licenses/LICENSE-2.0"}
security:
  - adminKey: []
tags:
  - {name: Product, description: "What all organizations share: roles, custom attributes and branding."}
  - {name: Organizations, description: "Your customers, with their settings and schemas."}
  - {name: Clients, description: The identity providers that write to an organization.}
  - {name: Credentials, description: "SCIM tokens, setup links, admin keys and signing keys."}
  - {name: Users and groups, description: What the identity providers have provisioned.}
  - {name: Access, description: "Invitations, sessions, and the roles that groups give."}
  - {name: Keyrings, description: Shared encryption keys that rotate when someone leaves.}
  - {name: History, description: "The event feed, the audit trail and the log of SCIM requests."}
  - {name: Jobs, description: Background work that has not finished.}
  - {name: Webhooks, description: Endpoints of yours that events are pushed to.}

paths:
  /openapi.json:
    get:
      operationId: getDescription
      summary: Get this document
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: object, additionalProperties: true}}}}
        4XX: {$ref: "#/components/responses/Problem"}

x-webhooks:
  event:
    post:
      operationId: receiveEvent
      summary: Receive an event at your webhook's URL
      description: The headers sign the exact bytes of the body, as Standard Webhooks specifies. A webhook of the format set gets a JWT instead.
      tags: [Webhooks]
      security: []
      parameters:
        - {name: webhook-id, in: header, required: true, schema: {type: string}, description: The event's id}
        - {name: webhook-timestamp, in: header, required: true, schema: {type: string}, description: When it was signed. Seconds since 1970}
        - {name: webhook-signature, in: header, required: true, schema: {type: string}, description: A signature for each secret. Spaces separate them}
      requestBody:
        required: true
        content:
          application/cloudevents+json: {schema: {$ref: "#/components/schemas/Delivery"}}
          application/json: {schema: {$ref: "#/components/schemas/Delivery"}}
      responses:
        2XX: {description: The event is delivered.}
        "410": {description: Rollcall pauses the webhook.}
        "413": {description: Rollcall sends the event again at once without its data.}
        default: {description: Rollcall tries again later and holds back the organization's later events.}

components:
  securitySchemes:
    adminKey:
      type: http
      scheme: bearer
      description: >-
        The root key, or a named one. A read-only key may use GET, introspectSession and inspectInvitation. A key that is
        limited to one organization may use the routes below it, listOrganizations and those of its invitations.

  responses:
    BadRequest:
      description: The body or a parameter is not valid.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Bad Request, status: 400, detail: limit must be a positive integer}
    Unauthorized:
      description: The admin key is missing, wrong or revoked.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Unauthorized, status: 401, detail: "a valid admin key is required, as a bearer token"}
    Forbidden:
      description: The admin key is read-only, or limited to one organization.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Forbidden, status: 403, detail: this admin key is read-only}
    NotFound:
      description: Something that the path names does not exist, or the key does not reach it.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Not Found, status: 404, detail: there is no such User}
    Conflict:
      description: A name is taken, or the present state does not allow the request.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Conflict, status: 409, detail: 'the slug "acme" is taken'}
    Gone:
      description: The link no longer works.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Gone, status: 410, detail: "this invitation is no longer valid: it was used, replaced or cancelled, or it has expired"}
    Unavailable:
      description: The server cannot answer now. A write may or may not have taken effect.
      headers: {Retry-After: {description: Seconds to wait, schema: {type: integer}}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {type: "about:blank", title: Service Unavailable, status: 503, detail: the directory is catching up or out of reach; try again shortly}
    Problem:
      description: Any other refusal or failure, such as 413 for a large body, or 429 with Retry-After.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  parameters:
    slug: {name: slug, in: path, required: true, schema: {type: string}, description: The organization's slug}
    id: {name: id, in: path, required: true, schema: {type: string}, description: An id}
    other: {name: other, in: path, required: true, schema: {type: string}, description: The id of what the path names last}
    client: {name: client, in: path, required: true, schema: {type: string}, description: A client's id or name}
    urn: {name: urn, in: path, required: true, schema: {type: string}, description: A schema's id}
    source: {name: source, in: path, required: true, schema: {type: string}, description: An alias source}
    sequence: {name: sequence, in: path, required: true, schema: {type: string}, description: An event's sequence}
    kind: {name: kind, in: path, required: true, schema: {type: string}, description: A job's kind. The id is its subject}
    role: {name: role, in: path, required: true, schema: {type: string}, description: A role's id}
    attribute: {name: name, in: path, required: true, schema: {type: string}, description: A custom attribute's name}
    organizationExternalId: {name: externalId, in: query, schema: {type: string}, description: Only the organization with this externalId}
    after: {name: after, in: query, schema: {type: string}, description: The next of the page before}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, default: 100}, description: More than 1000 counts as 1000}
    search: {name: search, in: query, schema: {type: string}, description: Text to look for in any letter case}
    filter: {name: filter, in: query, schema: {type: string}, description: A SCIM filter}
    clientFilter: {name: client, in: query, schema: {type: string}, description: A client's id or name}
    at: {name: at, in: query, schema: {type: string, format: date-time}, description: Show the user as it was then}
    userName: {name: userName, in: query, schema: {type: string}, description: Give this or externalId}
    externalId: {name: externalId, in: query, schema: {type: string}, description: Give this or userName}
    last: {name: last, in: query, schema: {type: integer, minimum: 0, maximum: 1000}, description: Start with the newest N events}
    type: {name: type, in: query, schema: {type: string}, description: Types or patterns with commas between}
    wait: {name: wait, in: query, schema: {type: integer, minimum: 0}, description: Seconds to wait for an event. More than 60 counts as 60}
    resource: {name: resource, in: query, schema: {type: string}, description: The id of a subject or a member}
    status: {name: status, in: query, schema: {type: string}, description: Like 409 or 4xx or failed}
    method: {name: method, in: query, schema: {type: string}, description: An HTTP method}
    hours: {name: hours, in: query, schema: {type: integer, minimum: 1, maximum: 168, default: 24}, description: How many hours}
    pending: {name: pending, in: query, schema: {type: boolean}, description: Only those that are not completed}
    failing: {name: failing, in: query, schema: {type: boolean}, description: Only those whose last attempt failed}

  schemas:
    Next: {type: string, description: The after of the following page. The last page has none.}
    Sequence: {type: string, pattern: "^[0-9]{20}$", description: An event's position in the feed. It sorts as text.}
    Cursor: {type: string, pattern: "^[0-9]{20}([.][0-9]{20})*$", description: A position in the feed. It has a sequence for each partition.}
    Metadata: {type: object, additionalProperties: {type: string}, description: Keys and values may total 16 KiB.}
    Problem:
      type: object
      description: An error, as in RFC 9457.
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: What is wrong. It is written for people and may change}
    Named:
      type: object
      required: [name]
      properties:
        name: {type: string}
    OrganizationRef:
      type: object
      required: [id, slug]
      properties:
        id: {type: string}
        slug: {type: string}
        externalId: {type: string, description: Your product's id for the organization. Events have it if it is set}
    Member:
      type: object
      required: [value, type]
      properties:
        value: {type: string, description: The id of the user or group}
        type: {type: string, enum: [User, Group]}
        display: {type: string}
        userName: {type: string, description: Only in membership events. An erased user has none}
        externalId: {type: string, description: Only in membership events. An erased user has none}
        keptId: {type: string, description: Only in membership events. An erased user has none}
    Actor:
      type: object
      required: [type]
      properties:
        type: {type: string, enum: [admin, token, system, user, portal]}
        id: {type: string, description: The root key and the system have none}
        name: {type: string, description: "The admin key's, in the audit trail"}
    MemberList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Member"}}, next: {$ref: "#/components/schemas/Next"}}}
