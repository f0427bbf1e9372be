paths:
  /orgs/{slug}/erasures:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}]
    get:
      operationId: listErasures
      summary: List erasures
      tags: [Jobs]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/pending"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ErasureList"}}}}
  /orgs/{slug}/erasures/{id}:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getErasure
      summary: Get the status of an erasure, by the id of what is erased
      tags: [Jobs]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Erasure"}}}}

components:
  schemas:
    Erasure:
      type: object
      required: [id, kind, organizationId, requestedAt, dueAt, completedAt]
      properties:
        id: {type: string, description: The id of the user or the organization}
        kind: {type: string, enum: [user, organization]}
        organizationId: {type: string}
        requestedAt: {type: string, format: date-time}
        dueAt: {type: string, format: date-time, description: A day after requestedAt}
        completedAt: {type: string, format: date-time, nullable: true, description: When the last of the data had gone}
    ErasureList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Erasure"}}, next: {$ref: "#/components/schemas/Next"}}}
