paths:
  /orgs/{slug}/webhooks:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}]
    post:
      operationId: createWebhook
      summary: Add a webhook
      tags: [Webhooks]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewWebhook"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
    get:
      operationId: listWebhooks
      summary: List webhooks
      tags: [Webhooks]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/WebhookList"}}}}
  /orgs/{slug}/webhooks/{id}:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getWebhook
      summary: Get a webhook
      tags: [Webhooks]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
    patch:
      operationId: updateWebhook
      summary: Change the URL, the types, the format or the headers
      tags: [Webhooks]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/WebhookUpdate"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
    delete:
      operationId: deleteWebhook
      summary: Delete a webhook
      tags: [Webhooks]
      responses:
        "204": {description: Done}
  /orgs/{slug}/webhooks/{id}/rotate-secret:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: rotateWebhookSecret
      summary: Make a new secret
      tags: [Webhooks]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Rotation"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
  /orgs/{slug}/webhooks/{id}/ping:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: pingWebhook
      summary: Send a test event now
      tags: [Webhooks]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Attempt"}}}}
  /orgs/{slug}/webhooks/{id}/pause:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: pauseWebhook
      summary: Stop deliveries, and keep the webhook's progress
      tags: [Webhooks]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
  /orgs/{slug}/webhooks/{id}/resume:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: resumeWebhook
      summary: Go on, and try failing events again now
      tags: [Webhooks]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
  /orgs/{slug}/webhooks/{id}/skip:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: skipEvent
      summary: Give up on a failing event
      tags: [Webhooks]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Skip"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
        "409": {$ref: "#/components/responses/Conflict"}
  /orgs/{slug}/webhooks/{id}/replay:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: replayWebhook
      summary: Send the events after a cursor
      tags: [Webhooks]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Replay"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}}
  /orgs/{slug}/webhooks/{id}/attempts:
    x-for-all: true
    parameters: [{$ref: "#/components/parameters/slug"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: listAttempts
      summary: List deliveries, newest first
      tags: [Webhooks]
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/AttemptList"}}}}

components:
  schemas:
    NewWebhook:
      type: object
      required: [url]
      properties:
        url: {type: string}
        types: {type: array, items: {type: string}, description: Types or patterns. By default all}
        format: {type: string, enum: [cloudevents, json, set, caep], description: "json is the same event as cloudevents, sent as application/json. set and caep are Security Event Tokens"}
        audience: {type: string}
        after: {type: string, description: By default it starts with the next event}
        headers: {type: object, additionalProperties: {type: string}, description: Sent with each delivery. Replies show only their names}
      example: {url: "https://notebook.example/rollcall", format: json, types: ["user.*"]}
    WebhookUpdate:
      type: object
      properties:
        url: {type: string}
        types: {type: array, items: {type: string}}
        format: {type: string, enum: [cloudevents, json], description: A webhook of the format set or caep cannot change it}
        headers: {type: object, additionalProperties: {type: string}, description: They replace all earlier ones}
    Webhook:
      type: object
      required: [id, url, types, format, status, cursor, failing, createdAt]
      properties:
        id: {type: string}
        url: {type: string}
        types: {type: array, items: {type: string}}
        format: {type: string, enum: [cloudevents, json, set, caep]}
        headerNames: {type: array, items: {type: string}}
        issuer: {type: string}
        audience: {type: string}
        secret: {type: string, description: Only in the reply that makes it}
        status: {type: string, enum: [active, failing, paused]}
        pausedReason: {type: string}
        cursor: {$ref: "#/components/schemas/Cursor"}
        failing: {type: array, items: {$ref: "#/components/schemas/Failure"}}
        createdAt: {type: string, format: date-time}
    Failure:
      type: object
      required: [sequence, attempts, reason]
      properties:
        sequence: {$ref: "#/components/schemas/Sequence"}
        attempts: {type: integer}
        reason: {type: string}
        retryAt: {type: string, format: date-time}
    Rotation:
      type: object
      properties:
        overlapSeconds: {type: integer, format: int64, description: How long the old secret still signs. By default a day}
    Skip:
      type: object
      properties:
        sequence: {type: string, description: Needed only if several events are failing}
    Replay:
      type: object
      required: [after]
      properties:
        after: {type: string, description: "A sequence, or 0 for everything"}
    Attempt:
      type: object
      required: [id, time, eventId, durationMs, delivered]
      properties:
        id: {type: string}
        time: {type: string, format: date-time}
        eventId: {type: string}
        eventType: {type: string, description: Without the prefix rollcall.}
        sequence: {$ref: "#/components/schemas/Sequence"}
        status: {type: integer}
        error: {type: string}
        durationMs: {type: integer, format: int64}
        delivered: {type: boolean}
    AttemptList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Attempt"}}, next: {$ref: "#/components/schemas/Next"}}}
    WebhookList: {type: object, required: [data], properties: {data: {type: array, items: {$ref: "#/components/schemas/Webhook"}}, next: {$ref: "#/components/schemas/Next"}}}
