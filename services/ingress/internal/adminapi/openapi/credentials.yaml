paths:
  /orgs/{slug}/tokens:
    parameters: [{$ref: "#/components/parameters/slug"}]
    post:
      operationId: issueToken
      summary: Issue a SCIM token
      tags: [Credentials]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewToken"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    get:
      operationId: listTokens
      summary: List tokens, revoked ones included
      tags: [Credentials]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/TokenList"}}}}
  /orgs/{slug}/tokens/{id}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getToken
      summary: Get a token
      tags: [Credentials]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}}
    delete:
      operationId: revokeToken
      summary: Revoke a token at once
      tags: [Credentials]
      responses:
        "204": {description: Done}
  /orgs/{slug}/setup-links:
    parameters: [{$ref: "#/components/parameters/slug"}]
    post:
      operationId: createSetupLink
      summary: Make a single-use link into the setup portal
      tags: [Credentials]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/NewSetupLink"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/SetupLink"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    get:
      operationId: listSetupLinks
      summary: List the links that still work or whose portal session is still open
      tags: [Credentials]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SetupLinkList"}}}}
  /orgs/{slug}/setup-links/{id}:
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    delete:
      operationId: revokeSetupLink
      summary: End a link, or the portal session that it began
      tags: [Credentials]
      responses:
        "204": {description: Done}
  /admin-keys:
    post:
      operationId: issueAdminKey
      summary: Issue an admin key
      tags: [Credentials]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewAdminKey"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/AdminKey"}}}}
    get:
      operationId: listAdminKeys
      summary: List admin keys, revoked ones included
      tags: [Credentials]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/AdminKeyList"}}}}
  /admin-keys/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    delete:
      operationId: revokeAdminKey
      summary: Revoke an admin key at once
      tags: [Credentials]
      responses:
        "204": {description: Done}
  /signing-keys:
    post:
      operationId: rotateSigningKey
      summary: Add a key, which signs JWTs from now on
      tags: [Credentials]
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/SigningKey"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    get:
      operationId: listSigningKeys
      summary: List the published keys, newest first
      tags: [Credentials]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SigningKeyList"}}}}
  /signing-keys/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    delete:
      operationId: removeSigningKey
      summary: Stop publishing a key that no longer signs
      tags: [Credentials]
      responses:
        "204": {description: Done}
        "409": {$ref: "#/components/responses/Conflict"}

components:
  schemas:
    Trust:
      type: object
      required: [issuer, subject, audience]
      properties: &trust
        issuer: {type: string}
        subject: {type: string, description: Empty or left out for a token that only takes Shared Signals}
        audience: {type: string}
        jwksUrl: {type: string, description: By default where the issuer's OpenID metadata says}
        jwks: {type: object, additionalProperties: true, description: The public keys themselves}
    NewTrust: {type: object, required: [issuer, audience], properties: *trust}
    NewToken:
      type: object
      required: [name]
      properties:
        name: {type: string}
        client: {type: string, description: A client's id or name. By default the default client}
        type: {type: string, enum: [bearer, oauth, federated]}
        trust: {$ref: "#/components/schemas/NewTrust"}
        scopes: {type: array, items: {type: string, enum: ["scim:read", "scim:write", "ids:keep", "sessions:revoke"]}}
        expiresAt: {type: string, format: date-time}
    Token:
      type: object
      required: [id, name, clientId, type, scopes, createdAt]
      properties:
        id: {type: string}
        name: {type: string}
        client: {type: string, description: "Its name, unless it is deleted"}
        clientId: {type: string, description: Also the OAuth client_id}
        type: {type: string, enum: [bearer, oauth, federated]}
        token: {type: string, description: The bearer token or the OAuth client secret. Only in the reply that makes it}
        tokenUrl: {type: string}
        trust: {$ref: "#/components/schemas/Trust"}
        scopes: {type: array, items: {type: string, enum: ["scim:read", "scim:write", "ids:keep", "sessions:revoke"]}}
        createdAt: {type: string, format: date-time}
        expiresAt: {type: string, format: date-time}
        lastUsedAt: {type: string, format: date-time, description: It lags by up to an hour}
        revokedAt: {type: string, format: date-time}
    NewSetupLink:
      type: object
      properties:
        client: {type: string, description: A client's id or name. By default the default client}
        ttlSeconds: {type: integer, description: "By default 7 days, and at most 30"}
        returnUrl: {type: string, description: Where the portal's last step leads}
      example: {returnUrl: "https://notebook.example/settings"}
    SetupLink:
      type: object
      required: [id, clientId, createdAt, expiresAt]
      properties:
        id: {type: string}
        url: {type: string, description: Only in the reply that makes it}
        clientId: {type: string}
        createdAt: {type: string, format: date-time}
        expiresAt: {type: string, format: date-time, description: "The link's, and once it is used, the portal session's"}
        usedAt: {type: string, format: date-time}
        returnUrl: {type: string}
    NewAdminKey:
      type: object
      required: [name]
      properties:
        name: {type: string}
        org: {type: string, description: The slug of the one organization that it reaches}
        readOnly: {type: boolean}
    AdminKey:
      type: object
      required: [id, name, readOnly, createdAt]
      properties:
        id: {type: string}
        name: {type: string}
        key: {type: string, description: Only in the reply that makes it}
        org: {type: string}
        readOnly: {type: boolean}
        createdAt: {type: string, format: date-time}
        revokedAt: {type: string, format: date-time}
    SigningKey:
      type: object
      required: [id, current, createdAt]
      properties:
        id: {type: string}
        current: {type: boolean}
        createdAt: {type: string, format: date-time}
    AdminKeyList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/AdminKey"}}, next: {$ref: "#/components/schemas/Next"}}}
    SetupLinkList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/SetupLink"}}, next: {$ref: "#/components/schemas/Next"}}}
    SigningKeyList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/SigningKey"}}, next: {$ref: "#/components/schemas/Next"}}}
    TokenList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Token"}}, next: {$ref: "#/components/schemas/Next"}}}
