paths:
  /orgs/{slug}/users:
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: listUsers
      summary: List the users of all clients, oldest first, without the deprovisioned
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/search"}, {$ref: "#/components/parameters/filter"}, {$ref: "#/components/parameters/clientFilter"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/UserList"}}}}
  /orgs/{slug}/users/{id}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getUser
      summary: Get a user, even a deprovisioned one
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/at"}]
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/User"}
              example:
                id: 01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21
                status: active
                clientId: 01a29102-8d69-7c73-ae05-94b7f3c8d140
                profile: &profile
                  userName: ada@example.com
                  email: ada@example.com
                  firstName: Ada
                  lastName: Lovelace
                  displayName: Ada Lovelace
                  active: true
                  role: admin
                  roles: [admin, member]
                  custom: {jobTitle: Analyst, costCenter: null}
                resource:
                  schemas: ["urn:ietf:params:scim:schemas:core:2.0:User"]
                  id: 01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21
                  userName: ada@example.com
                  name: {givenName: Ada, familyName: Lovelace}
                  title: Analyst
                  active: true
    delete:
      operationId: eraseUser
      summary: Erase a deprovisioned user for good
      tags: [Users and groups]
      responses:
        "202": {description: Accepted, headers: {Location: {description: The URL of the erasure's status, schema: {type: string}}}}
        "409": {$ref: "#/components/responses/Conflict"}
  /orgs/{slug}/aliases/{source}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/source"}]
    get:
      operationId: findAlias
      summary: Find a user among those of the clients with an alias source
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/userName"}, {$ref: "#/components/parameters/externalId"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/User"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
  /orgs/{slug}/users/{id}/verify-password:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: verifyPassword
      summary: Check an active user's stored password
      tags: [Users and groups]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Password"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Verdict"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
  /orgs/{slug}/groups:
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: listGroups
      summary: List the groups of all clients, oldest first
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/search"}, {$ref: "#/components/parameters/filter"}, {$ref: "#/components/parameters/clientFilter"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/GroupList"}}}}
  /orgs/{slug}/groups/{id}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getGroup
      summary: Get a group, without its members
      tags: [Users and groups]
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Group"}
              example:
                id: 01a29102-6e85-7f40-b1a9-7c2d03e6f917
                clientId: 01a29102-8d69-7c73-ae05-94b7f3c8d140
                resource:
                  schemas: ["urn:ietf:params:scim:schemas:core:2.0:Group"]
                  id: 01a29102-6e85-7f40-b1a9-7c2d03e6f917
                  displayName: Engineering
  /orgs/{slug}/groups/{id}/members:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: listMembers
      summary: List a group's direct members
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/MemberList"}}}}
  /orgs/{slug}/users/{id}/metadata:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    put:
      operationId: setUserMetadata
      summary: Replace the product's own metadata
      tags: [Users and groups]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Metadata"}}}}
      responses:
        "204": {description: Done}
  /orgs/{slug}/users/{id}/linked-object:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    put:
      operationId: linkUser
      summary: Set the LinkedObject extension
      tags: [Users and groups]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/LinkedObject"}}}}
      responses:
        "204": {description: Done}
    delete:
      operationId: unlinkUser
      summary: Remove the LinkedObject extension
      tags: [Users and groups]
      responses:
        "204": {description: Done}
  /orgs/{slug}/groups/{id}/metadata:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    put:
      operationId: setGroupMetadata
      summary: Replace the product's own metadata
      tags: [Users and groups]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Metadata"}}}}
      responses:
        "204": {description: Done}
  /orgs/{slug}/groups/{id}/linked-object:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    put:
      operationId: linkGroup
      summary: Set the LinkedObject extension
      tags: [Users and groups]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/LinkedObject"}}}}
      responses:
        "204": {description: Done}
    delete:
      operationId: unlinkGroup
      summary: Remove the LinkedObject extension
      tags: [Users and groups]
      responses:
        "204": {description: Done}
  /orgs/{slug}/deprovisioned-users:
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: listDeprovisioned
      summary: List the receipts of deprovisioned users, oldest first
      tags: [Users and groups]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ReceiptList"}}}}
  /orgs/{slug}/users/{id}/receipt:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getReceipt
      summary: Get what has been done since a user's access ended
      tags: [Users and groups]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}}

components:
  schemas:
    User:
      type: object
      required: [id, status, profile, resource]
      properties:
        id: {type: string}
        status: {type: string, enum: [active, inactive, deprovisioned]}
        clientId: {type: string, description: Missing for a user in the past and for one who is being erased}
        profile: {$ref: "#/components/schemas/Profile"}
        resource: {$ref: "#/components/schemas/ScimUser"}
        metadata: {$ref: "#/components/schemas/Metadata"}
        erasing: {type: boolean, description: Nothing but the id is left}
    Profile:
      type: object
      description: What a product stores of a user, in one form for every identity provider. An erased user's is blank.
      required: [userName, email, firstName, lastName, displayName, active, role, roles, custom]
      properties:
        userName: {type: string}
        email: {type: string, nullable: true, description: "The primary address, else the work one, else the first, else a userName that is an address"}
        firstName: {type: string, nullable: true}
        lastName: {type: string, nullable: true}
        displayName: {type: string, description: "It falls back to the formatted name, the given and family names, and then the userName"}
        active: {type: boolean, description: "If it is false, sign the user out. A deprovisioned user is not active"}
        role: {type: string, nullable: true, description: The highest of the roles}
        roles: {type: array, items: {type: string}, description: Highest first. An inactive user has none}
        custom: {type: object, additionalProperties: true, description: "Each of the product's attributes, with any JSON value or null"}
      example: *profile
    Group:
      type: object
      required: [id, clientId, resource]
      properties:
        id: {type: string}
        clientId: {type: string}
        resource: {$ref: "#/components/schemas/ScimGroup"}
        metadata: {$ref: "#/components/schemas/Metadata"}
    LinkedObject:
      type: object
      required: [source, nativeIdentifier]
      properties:
        source: {type: string}
        nativeIdentifier: {type: string}
    Password:
      type: object
      required: [password]
      properties:
        password: {type: string}
    Verdict:
      type: object
      required: [valid]
      properties:
        valid: {type: boolean}
    Receipt:
      type: object
      required: [userId, userName, accessCutAt, deprovisionedAt, sessionsEnded, sessionsRevokedAt, keyrings, webhooks, pending, complete]
      properties:
        userId: {type: string}
        userName: {type: string}
        accessCutAt: {type: string, format: date-time}
        deprovisionedAt: {type: string, format: date-time, nullable: true}
        sessionsEnded: {type: integer}
        sessionsRevokedAt: {type: string, format: date-time, nullable: true}
        keyrings: {type: array, items: {$ref: "#/components/schemas/ReceiptKeyring"}}
        webhooks: {type: array, items: {$ref: "#/components/schemas/ReceiptWebhook"}}
        pending: {type: array, items: {type: string}}
        complete: {type: boolean}
    ReceiptWebhook:
      type: object
      required: [id, deliveredAt]
      properties:
        id: {type: string}
        deliveredAt: {type: string, format: date-time, nullable: true}
    ReceiptKeyring:
      type: object
      required: [id, name, lastVersionHeld, rotatedAt]
      properties:
        id: {type: string}
        name: {type: string}
        lastVersionHeld: {type: integer}
        rotatedAt: {type: string, format: date-time, nullable: true}
    ReceiptList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Receipt"}}, next: {$ref: "#/components/schemas/Next"}}}
    UserList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/User"}}, next: {$ref: "#/components/schemas/Next"}}}
    GroupList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Group"}}, next: {$ref: "#/components/schemas/Next"}}}
