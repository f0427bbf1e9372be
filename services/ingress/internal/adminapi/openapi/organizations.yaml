paths:
  /orgs:
    post:
      operationId: createOrganization
      summary: Add an organization
      tags: [Organizations]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewOrganization"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Organization"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    get:
      operationId: listOrganizations
      summary: List the organizations that the key reaches, by slug
      tags: [Organizations]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/organizationExternalId"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/OrganizationList"}}}}
  /orgs/{slug}:
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: getOrganization
      summary: Get an organization
      tags: [Organizations]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Organization"}}}}
    patch:
      operationId: updateOrganization
      summary: Change the name, the externalId, the metadata or some settings
      description: metadata is replaced whole. Settings that are left out stay as they are.
      tags: [Organizations]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/OrganizationUpdate"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Organization"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    delete:
      operationId: deleteOrganization
      summary: End an organization at once, and erase it for good
      tags: [Organizations]
      responses:
        "202": {description: Accepted, headers: {Location: {description: The URL of the erasure's status, schema: {type: string}}}}
  /orgs/{slug}/guard:
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: getGuard
      summary: Get the guard against mass removal
      tags: [Organizations]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Guard"}}}}
  /orgs/{slug}/guard/allow:
    parameters: [{$ref: "#/components/parameters/slug"}]
    post:
      operationId: allowRemovals
      summary: Let any number of removals through for a while
      tags: [Organizations]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Allowance"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Guard"}}}}
  /orgs/{slug}/schemas:
    parameters: [{$ref: "#/components/parameters/slug"}]
    post:
      operationId: registerSchema
      summary: Register an extension schema. 200 means that it replaced one
      tags: [Organizations]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Schema"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Schema"}}}}
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Schema"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    get:
      operationId: listSchemas
      summary: List the organization's own schemas
      tags: [Organizations]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SchemaList"}}}}
  /orgs/{slug}/schemas/{urn}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/urn"}]
    delete:
      operationId: removeSchema
      summary: Remove a schema. Stored values stay
      tags: [Organizations]
      responses:
        "204": {description: Done}

components:
  schemas:
    Settings:
      type: object
      properties:
        strict: {type: boolean, description: Each warning becomes a 400}
        storePasswords: {type: boolean}
        invitations: {type: boolean}
        invitationUrl: {type: string, description: Empty for the built-in page}
        invitationHours: {type: integer, description: 0 for a week}
        eraseAfterDays: {type: integer, description: 0 for never}
        removalLimit: {type: integer, format: int64, description: 0 for none}
        removalWindowSeconds: {type: integer, format: int64, description: 0 for an hour}
        scimDisabled: {type: boolean, description: Every SCIM request gets 403}
        rateLimit: {type: integer, format: int64, description: "SCIM requests a second at each ingress: 0 for any number, or at least 25"}
        allowDuplicateGroupNames: {type: boolean, description: Groups with different externalIds may share a displayName}
        omitPagination: {type: boolean, description: /ServiceProviderConfig has no pagination block}
        requireAcceptedInvitation: {type: boolean, description: A session needs an accepted invitation}
        memberRemovalLimit: {type: integer, format: int64, description: 0 for none}
        keepUnknownAttributes: {type: boolean, description: Attributes that no schema has are stored instead of dropped}
        syncApprovalPercent: {type: integer, description: "The share of a client's active users that a sync may deactivate without approval. 0 means 20"}
    Organization:
      type: object
      required: [id, slug, name, scimBaseUrl, settings, createdAt]
      properties:
        id: {type: string}
        slug: {type: string}
        name: {type: string}
        externalId: {type: string, description: Your product's id for it. Empty if there is none}
        metadata: {$ref: "#/components/schemas/Metadata"}
        scimBaseUrl: {type: string}
        partition: {type: integer}
        settings: {$ref: "#/components/schemas/Settings"}
        createdAt: {type: string, format: date-time}
      example:
        id: 01a29102-04f1-7c55-b0d2-3a9e5c7d1e08
        slug: acme
        name: Acme
        externalId: team_42
        metadata: {plan: enterprise}
        scimBaseUrl: https://scim.example.com/api/scim/v2/acme
        settings: {strict: false, storePasswords: false}
        createdAt: "2030-01-01T09:00:00Z"
    NewOrganization:
      type: object
      required: [slug, name]
      properties:
        slug: {type: string, description: "1 to 63 lower-case letters, digits and inner hyphens"}
        name: {type: string}
        settings: {$ref: "#/components/schemas/Settings"}
        aliasSource: {type: string, description: That of the default client}
        externalId: {type: string, description: Your product's id for it. No two organizations share one}
        metadata: {$ref: "#/components/schemas/Metadata"}
      example: {slug: acme, name: Acme, externalId: team_42}
    OrganizationUpdate:
      type: object
      properties:
        name: {type: string}
        settings: {$ref: "#/components/schemas/Settings"}
        externalId: {type: string, description: Empty to remove it}
        metadata: {$ref: "#/components/schemas/Metadata"}
    Guard:
      type: object
      required: [removals]
      properties:
        clientId: {type: string}
        removals: {type: integer, format: int64}
        memberRemovals: {type: integer, format: int64}
        windowEnds: {type: string, format: date-time}
        alerted: {type: boolean}
        membersAlerted: {type: boolean}
        allowedUntil: {type: string, format: date-time}
        blocking: {type: boolean, description: "A limit is used up, or has refused a removal of many members in this window"}
        clients:
          type: array
          description: Each client's guard. The fields beside it are those of the one that is blocking, or else has the most removals
          items: {$ref: "#/components/schemas/Guard"}
    Allowance:
      type: object
      properties:
        seconds: {type: integer, format: int64, description: By default the length of a window}
    Schema:
      type: object
      required: [id]
      properties:
        id: {type: string}
        name: {type: string}
        description: {type: string}
        resourceType: {type: string, enum: [User, Group]}
        attributes: {type: array, items: {type: object, additionalProperties: true}, description: As in RFC 7643 section 7}
        schemas: {type: array, items: {type: string}, writeOnly: true, description: "Ignored, so that a copy from /Schemas is accepted"}
        meta: {type: object, additionalProperties: true, writeOnly: true, description: "Ignored, so that a copy from /Schemas is accepted"}
    OrganizationList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Organization"}}, next: {$ref: "#/components/schemas/Next"}}}
    SchemaList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Schema"}}, next: {$ref: "#/components/schemas/Next"}}}
