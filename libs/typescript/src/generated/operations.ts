// Code generated from the admin API's OpenAPI document by `make generate`. DO NOT EDIT.

import { type CallOptions, Transport } from "../transport.js";
import type * as schema from "./schema.js";

type Query<Id extends keyof schema.operations> = NonNullable<schema.operations[Id]["parameters"]["query"]>;

/** A method for each operation of the admin API. */
export class Operations extends Transport {
  /** Count SCIM requests by hour, oldest first (all organizations). `GET /activity` */
  async getActivityForAll({ signal = null, ...query }: Query<"getActivityForAll"> & CallOptions = {}): Promise<schema.HourList> {
    return this.dataOf(await this.http.GET("/activity", { params: { query }, signal }));
  }

  /** List admin keys, revoked ones included. `GET /admin-keys` */
  async listAdminKeys({ signal = null, ...query }: Query<"listAdminKeys"> & CallOptions = {}): Promise<schema.AdminKeyList> {
    return this.dataOf(await this.http.GET("/admin-keys", { params: { query }, signal }));
  }

  /** Issue an admin key. `POST /admin-keys` */
  async issueAdminKey(body: schema.NewAdminKey, { signal = null }: CallOptions = {}): Promise<schema.AdminKey> {
    return this.dataOf(await this.http.POST("/admin-keys", { body, signal }));
  }

  /** Revoke an admin key at once. `DELETE /admin-keys/{id}` */
  async revokeAdminKey(id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/admin-keys/{id}", { params: { path: { id } }, signal });
  }

  /** List the product's custom attributes. `GET /attributes` */
  async listAttributes({ signal = null }: CallOptions = {}): Promise<schema.AttributeList> {
    return this.dataOf(await this.http.GET("/attributes", { signal }));
  }

  /** Get a custom attribute. `GET /attributes/{name}` */
  async getAttribute(name: string, { signal = null }: CallOptions = {}): Promise<schema.Attribute> {
    return this.dataOf(await this.http.GET("/attributes/{name}", { params: { path: { name } }, signal }));
  }

  /** Declare a key of profile.custom, or change its default path. `PUT /attributes/{name}` */
  async setAttribute(name: string, body: schema.AttributeDefinition, { signal = null }: CallOptions = {}): Promise<schema.Attribute> {
    return this.dataOf(await this.http.PUT("/attributes/{name}", { params: { path: { name } }, body, signal }));
  }

  /** Remove a custom attribute. `DELETE /attributes/{name}` */
  async deleteAttribute(name: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/attributes/{name}", { params: { path: { name } }, signal });
  }

  /** List what admins and the portal have changed, newest first (all organizations). `GET /audit` */
  async listActionsForAll({ signal = null, ...query }: Query<"listActionsForAll"> & CallOptions = {}): Promise<schema.ActionList> {
    return this.dataOf(await this.http.GET("/audit", { params: { query }, signal }));
  }

  /** Get the branding. `GET /branding` */
  async getBranding({ signal = null }: CallOptions = {}): Promise<schema.Branding> {
    return this.dataOf(await this.http.GET("/branding", { signal }));
  }

  /** Replace the name, logo and colour that the portal and invitations show. `PUT /branding` */
  async setBranding(body: schema.Branding, { signal = null }: CallOptions = {}): Promise<schema.Branding> {
    return this.dataOf(await this.http.PUT("/branding", { body, signal }));
  }

  /** Remove the branding. `DELETE /branding` */
  async deleteBranding({ signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/branding", { signal });
  }

  /** List erasures (all organizations). `GET /erasures` */
  async listErasuresForAll({ signal = null, ...query }: Query<"listErasuresForAll"> & CallOptions = {}): Promise<schema.ErasureList> {
    return this.dataOf(await this.http.GET("/erasures", { params: { query }, signal }));
  }

  /** Get the status of an erasure, by the id of what is erased (all organizations). `GET /erasures/{id}` */
  async getErasureForAll(id: string, { signal = null }: CallOptions = {}): Promise<schema.Erasure> {
    return this.dataOf(await this.http.GET("/erasures/{id}", { params: { path: { id } }, signal }));
  }

  /** Read the feed, oldest first (all organizations). `GET /events` */
  async listEventsForAll({ signal = null, ...query }: Query<"listEventsForAll"> & CallOptions = {}): Promise<schema.EventPage> {
    return this.dataOf(await this.http.GET("/events", { params: { query }, signal }));
  }

  /** Get one event (all organizations). `GET /events/{sequence}` */
  async getEventForAll(sequence: string, { signal = null }: CallOptions = {}): Promise<schema.Event> {
    return this.dataOf(await this.http.GET("/events/{sequence}", { params: { path: { sequence } }, signal }));
  }

  /** Use a link up. `POST /invitations/accept` */
  async acceptInvitation(body: schema.Acceptance, { signal = null }: CallOptions = {}): Promise<schema.Invitation> {
    return this.dataOf(await this.http.POST("/invitations/accept", { body, signal }));
  }

  /** Say whom a link is for, without using it up. `POST /invitations/inspect` */
  async inspectInvitation(body: schema.TokenBody, { signal = null }: CallOptions = {}): Promise<schema.Invitation> {
    return this.dataOf(await this.http.POST("/invitations/inspect", { body, signal }));
  }

  /** List unfinished work (all organizations). `GET /jobs` */
  async listJobsForAll({ signal = null, ...query }: Query<"listJobsForAll"> & CallOptions = {}): Promise<schema.JobList> {
    return this.dataOf(await this.http.GET("/jobs", { params: { query }, signal }));
  }

  /** Try a job again now (all organizations). `POST /jobs/{kind}/{id}/retry` */
  async retryJobForAll(kind: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.POST("/jobs/{kind}/{id}/retry", { params: { path: { kind, id } }, signal });
  }

  /** Get this document. `GET /openapi.json` */
  async getDescription({ signal = null }: CallOptions = {}): Promise<Record<string, unknown>> {
    return this.dataOf(await this.http.GET("/openapi.json", { signal }));
  }

  /** List the organizations that the key reaches, by slug. `GET /orgs` */
  async listOrganizations({ signal = null, ...query }: Query<"listOrganizations"> & CallOptions = {}): Promise<schema.OrganizationList> {
    return this.dataOf(await this.http.GET("/orgs", { params: { query }, signal }));
  }

  /** Add an organization. `POST /orgs` */
  async createOrganization(body: schema.NewOrganization, { signal = null }: CallOptions = {}): Promise<schema.Organization> {
    return this.dataOf(await this.http.POST("/orgs", { body, signal }));
  }

  /** Get an organization. `GET /orgs/{slug}` */
  async getOrganization(slug: string, { signal = null }: CallOptions = {}): Promise<schema.Organization> {
    return this.dataOf(await this.http.GET("/orgs/{slug}", { params: { path: { slug } }, signal }));
  }

  /** Change the name, the externalId, the metadata or some settings. metadata is replaced whole. Settings that are left out stay as they are. `PATCH /orgs/{slug}` */
  async updateOrganization(slug: string, body: schema.OrganizationUpdate, { signal = null }: CallOptions = {}): Promise<schema.Organization> {
    return this.dataOf(await this.http.PATCH("/orgs/{slug}", { params: { path: { slug } }, body, signal }));
  }

  /** End an organization at once, and erase it for good. `DELETE /orgs/{slug}` */
  async deleteOrganization(slug: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}", { params: { path: { slug } }, signal });
  }

  /** Count SCIM requests by hour, oldest first. `GET /orgs/{slug}/activity` */
  async getActivity(slug: string, { signal = null, ...query }: Query<"getActivity"> & CallOptions = {}): Promise<schema.HourList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/activity", { params: { path: { slug }, query }, signal }));
  }

  /** Find a user among those of the clients with an alias source. `GET /orgs/{slug}/aliases/{source}` */
  async findAlias(slug: string, source: string, { signal = null, ...query }: Query<"findAlias"> & CallOptions = {}): Promise<schema.User> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/aliases/{source}", { params: { path: { slug, source }, query }, signal }));
  }

  /** List what admins and the portal have changed, newest first. `GET /orgs/{slug}/audit` */
  async listActions(slug: string, { signal = null, ...query }: Query<"listActions"> & CallOptions = {}): Promise<schema.ActionList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/audit", { params: { path: { slug }, query }, signal }));
  }

  /** List all clients, the default one first. `GET /orgs/{slug}/clients` */
  async listClients(slug: string, { signal = null }: CallOptions = {}): Promise<schema.ClientList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/clients", { params: { path: { slug } }, signal }));
  }

  /** Add a client. `POST /orgs/{slug}/clients` */
  async createClient(slug: string, body: schema.NewClient, { signal = null }: CallOptions = {}): Promise<schema.Client> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/clients", { params: { path: { slug } }, body, signal }));
  }

  /** Get a client. `GET /orgs/{slug}/clients/{client}` */
  async getClient(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<schema.Client> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/clients/{client}", { params: { path: { slug, client } }, signal }));
  }

  /** Change a client. `PATCH /orgs/{slug}/clients/{client}` */
  async updateClient(slug: string, client: string, body: schema.ClientUpdate, { signal = null }: CallOptions = {}): Promise<schema.Client> {
    return this.dataOf(await this.http.PATCH("/orgs/{slug}/clients/{client}", { params: { path: { slug, client } }, body, signal }));
  }

  /** Revoke a client's tokens, and deprovision what it owns. `DELETE /orgs/{slug}/clients/{client}` */
  async deleteClient(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<schema.Client> {
    return this.dataOf(await this.http.DELETE("/orgs/{slug}/clients/{client}", { params: { path: { slug, client } }, signal }));
  }

  /** Get a client's Google Workspace source, without its key. `GET /orgs/{slug}/clients/{client}/google` */
  async getGoogleSource(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<schema.GoogleSource> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/clients/{client}/google", { params: { path: { slug, client } }, signal }));
  }

  /** Have a client synced from a Google Workspace, or change how. A field that is left out keeps its value. Unless the source is paused, a sync follows each change. `PUT /orgs/{slug}/clients/{client}/google` */
  async setGoogleSource(slug: string, client: string, body: schema.GoogleSourceInput, { signal = null }: CallOptions = {}): Promise<schema.GoogleSource> {
    return this.dataOf(await this.http.PUT("/orgs/{slug}/clients/{client}/google", { params: { path: { slug, client } }, body, signal }));
  }

  /** Stop syncing a client from Google Workspace, and keep its users and groups. `DELETE /orgs/{slug}/clients/{client}/google` */
  async removeGoogleSource(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/clients/{client}/google", { params: { path: { slug, client } }, signal });
  }

  /** Read a client's Google Workspace, and show what a sync would change. It can take 150 seconds. The run is not kept, so its id is empty. `POST /orgs/{slug}/clients/{client}/google/dry-run` */
  async dryRunGoogleSync(slug: string, client: string, body: schema.GoogleDryRun = {}, { signal = null }: CallOptions = {}): Promise<schema.SyncRun> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/clients/{client}/google/dry-run", { params: { path: { slug, client } }, body, signal }));
  }

  /** List the groups of a client's Google Workspace, to choose from. If Google refuses, the reply is a 409 that says why. `GET /orgs/{slug}/clients/{client}/google/groups` */
  async listGoogleGroups(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<schema.GoogleGroupList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/clients/{client}/google/groups", { params: { path: { slug, client } }, signal }));
  }

  /** Have a client's Google Workspace synced now. `POST /orgs/{slug}/clients/{client}/google/sync` */
  async requestGoogleSync(slug: string, client: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.POST("/orgs/{slug}/clients/{client}/google/sync", { params: { path: { slug, client } }, signal });
  }

  /** Import users and groups from CSV, .xlsx or JSON files. The files may have 10 MiB and 50,000 rows in all, or the reply is 413. An organization can have one upload in progress, and a second gets 429. A reply of 200 can still have errors, or be held, in which case nothing was changed. `POST /orgs/{slug}/clients/{client}/imports` */
  async applyImport(slug: string, client: string, body: schema.Upload, { signal = null }: CallOptions = {}): Promise<schema.SyncReport> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/clients/{client}/imports", { params: { path: { slug, client } }, body, signal }));
  }

  /** Show what importing some files would change. It changes nothing and records no run. The body and the limits are those of applyImport. `POST /orgs/{slug}/clients/{client}/imports/preview` */
  async previewImport(slug: string, client: string, body: schema.Upload, { signal = null }: CallOptions = {}): Promise<schema.SyncReport> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/clients/{client}/imports/preview", { params: { path: { slug, client } }, body, signal }));
  }

  /** List the last runs of a client's sync, newest first. `GET /orgs/{slug}/clients/{client}/syncs` */
  async listSyncs(slug: string, client: string, { signal = null, ...query }: Query<"listSyncs"> & CallOptions = {}): Promise<schema.SyncRunList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/clients/{client}/syncs", { params: { path: { slug, client }, query }, signal }));
  }

  /** Let the next sync make the deactivations that the last one was held for. `POST /orgs/{slug}/clients/{client}/syncs/approve` */
  async approveSync(slug: string, client: string, body: schema.SyncApproval, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.POST("/orgs/{slug}/clients/{client}/syncs/approve", { params: { path: { slug, client } }, body, signal });
  }

  /** Hand users and groups to another client. `POST /orgs/{slug}/clients/{client}/transfer` */
  async transferResources(slug: string, client: string, body: schema.Transfer, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.POST("/orgs/{slug}/clients/{client}/transfer", { params: { path: { slug, client } }, body, signal });
  }

  /** List the receipts of deprovisioned users, oldest first. `GET /orgs/{slug}/deprovisioned-users` */
  async listDeprovisioned(slug: string, { signal = null, ...query }: Query<"listDeprovisioned"> & CallOptions = {}): Promise<schema.ReceiptList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/deprovisioned-users", { params: { path: { slug }, query }, signal }));
  }

  /** List erasures. `GET /orgs/{slug}/erasures` */
  async listErasures(slug: string, { signal = null, ...query }: Query<"listErasures"> & CallOptions = {}): Promise<schema.ErasureList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/erasures", { params: { path: { slug }, query }, signal }));
  }

  /** Get the status of an erasure, by the id of what is erased. `GET /orgs/{slug}/erasures/{id}` */
  async getErasure(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Erasure> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/erasures/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** Read the feed, oldest first. `GET /orgs/{slug}/events` */
  async listEvents(slug: string, { signal = null, ...query }: Query<"listEvents"> & CallOptions = {}): Promise<schema.EventPage> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/events", { params: { path: { slug }, query }, signal }));
  }

  /** Get one event. `GET /orgs/{slug}/events/{sequence}` */
  async getEvent(slug: string, sequence: string, { signal = null }: CallOptions = {}): Promise<schema.Event> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/events/{sequence}", { params: { path: { slug, sequence } }, signal }));
  }

  /** List the groups of all clients, oldest first. `GET /orgs/{slug}/groups` */
  async listGroups(slug: string, { signal = null, ...query }: Query<"listGroups"> & CallOptions = {}): Promise<schema.GroupList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/groups", { params: { path: { slug }, query }, signal }));
  }

  /** Get a group, without its members. `GET /orgs/{slug}/groups/{id}` */
  async getGroup(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Group> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/groups/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** Set the LinkedObject extension. `PUT /orgs/{slug}/groups/{id}/linked-object` */
  async linkGroup(slug: string, id: string, body: schema.LinkedObject, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/groups/{id}/linked-object", { params: { path: { slug, id } }, body, signal });
  }

  /** Remove the LinkedObject extension. `DELETE /orgs/{slug}/groups/{id}/linked-object` */
  async unlinkGroup(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/groups/{id}/linked-object", { params: { path: { slug, id } }, signal });
  }

  /** List a group's direct members. `GET /orgs/{slug}/groups/{id}/members` */
  async listMembers(slug: string, id: string, { signal = null, ...query }: Query<"listMembers"> & CallOptions = {}): Promise<schema.MemberList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/groups/{id}/members", { params: { path: { slug, id }, query }, signal }));
  }

  /** Replace the product's own metadata. `PUT /orgs/{slug}/groups/{id}/metadata` */
  async setGroupMetadata(slug: string, id: string, body: schema.Metadata, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/groups/{id}/metadata", { params: { path: { slug, id } }, body, signal });
  }

  /** Set the roles that a group's members have. If the product has a catalogue of roles, each role must be in it. `PUT /orgs/{slug}/groups/{id}/roles` */
  async setGroupRoles(slug: string, id: string, body: schema.Roles, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/groups/{id}/roles", { params: { path: { slug, id } }, body, signal });
  }

  /** Get the guard against mass removal. `GET /orgs/{slug}/guard` */
  async getGuard(slug: string, { signal = null }: CallOptions = {}): Promise<schema.Guard> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/guard", { params: { path: { slug } }, signal }));
  }

  /** Let any number of removals through for a while. `POST /orgs/{slug}/guard/allow` */
  async allowRemovals(slug: string, body: schema.Allowance = {}, { signal = null }: CallOptions = {}): Promise<schema.Guard> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/guard/allow", { params: { path: { slug } }, body, signal }));
  }

  /** List unfinished work. `GET /orgs/{slug}/jobs` */
  async listJobs(slug: string, { signal = null, ...query }: Query<"listJobs"> & CallOptions = {}): Promise<schema.JobList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/jobs", { params: { path: { slug }, query }, signal }));
  }

  /** Try a job again now. `POST /orgs/{slug}/jobs/{kind}/{id}/retry` */
  async retryJob(slug: string, kind: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.POST("/orgs/{slug}/jobs/{kind}/{id}/retry", { params: { path: { slug, kind, id } }, signal });
  }

  /** List keyrings. `GET /orgs/{slug}/keyrings` */
  async listKeyrings(slug: string, { signal = null, ...query }: Query<"listKeyrings"> & CallOptions = {}): Promise<schema.KeyringList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/keyrings", { params: { path: { slug }, query }, signal }));
  }

  /** Add a keyring. `POST /orgs/{slug}/keyrings` */
  async createKeyring(slug: string, body: schema.Named, { signal = null }: CallOptions = {}): Promise<schema.Keyring> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/keyrings", { params: { path: { slug } }, body, signal }));
  }

  /** Get a keyring. `GET /orgs/{slug}/keyrings/{id}` */
  async getKeyring(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Keyring> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/keyrings/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** Delete a keyring with its grants and wrapped keys. `DELETE /orgs/{slug}/keyrings/{id}` */
  async deleteKeyring(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/keyrings/{id}", { params: { path: { slug, id } }, signal });
  }

  /** List the users and groups that a keyring is granted to. `GET /orgs/{slug}/keyrings/{id}/grants` */
  async listGrants(slug: string, id: string, { signal = null, ...query }: Query<"listGrants"> & CallOptions = {}): Promise<schema.MemberList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/keyrings/{id}/grants", { params: { path: { slug, id }, query }, signal }));
  }

  /** Grant a keyring to a user or a group. `PUT /orgs/{slug}/keyrings/{id}/grants/{other}` */
  async grantKeyring(slug: string, id: string, other: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/keyrings/{id}/grants/{other}", { params: { path: { slug, id, other } }, signal });
  }

  /** Take a grant away. `DELETE /orgs/{slug}/keyrings/{id}/grants/{other}` */
  async ungrantKeyring(slug: string, id: string, other: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/keyrings/{id}/grants/{other}", { params: { path: { slug, id, other } }, signal });
  }

  /** List the users who are entitled to a keyring. `GET /orgs/{slug}/keyrings/{id}/members` */
  async listKeyringMembers(slug: string, id: string, { signal = null, ...query }: Query<"listKeyringMembers"> & CallOptions = {}): Promise<schema.KeyringMemberList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/keyrings/{id}/members", { params: { path: { slug, id }, query }, signal }));
  }

  /** Add a version. `POST /orgs/{slug}/keyrings/{id}/rotate` */
  async rotateKeyring(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Keyring> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/keyrings/{id}/rotate", { params: { path: { slug, id } }, signal }));
  }

  /** Get the organization's own paths for its profiles. `GET /orgs/{slug}/mapping` */
  async getMapping(slug: string, { signal = null }: CallOptions = {}): Promise<schema.Mapping> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/mapping", { params: { path: { slug } }, signal }));
  }

  /** Replace the organization's own paths for its profiles. A job then sends user.profile_changed for each profile that changes. `PUT /orgs/{slug}/mapping` */
  async setMapping(slug: string, body: schema.Mapping, { signal = null }: CallOptions = {}): Promise<schema.Mapping> {
    return this.dataOf(await this.http.PUT("/orgs/{slug}/mapping", { params: { path: { slug } }, body, signal }));
  }

  /** Search the request log, newest first. `GET /orgs/{slug}/requests` */
  async listRequests(slug: string, { signal = null, ...query }: Query<"listRequests"> & CallOptions = {}): Promise<schema.RequestList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/requests", { params: { path: { slug }, query }, signal }));
  }

  /** Get one SCIM request. `GET /orgs/{slug}/requests/{id}` */
  async getRequest(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Request> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/requests/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** List the groups that have roles. `GET /orgs/{slug}/roles` */
  async listGroupRoles(slug: string, { signal = null, ...query }: Query<"listGroupRoles"> & CallOptions = {}): Promise<schema.GroupRolesList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/roles", { params: { path: { slug }, query }, signal }));
  }

  /** List the organization's own schemas. `GET /orgs/{slug}/schemas` */
  async listSchemas(slug: string, { signal = null }: CallOptions = {}): Promise<schema.SchemaList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/schemas", { params: { path: { slug } }, signal }));
  }

  /** Register an extension schema. 200 means that it replaced one. `POST /orgs/{slug}/schemas` */
  async registerSchema(slug: string, body: schema.Schema, { signal = null }: CallOptions = {}): Promise<schema.Schema> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/schemas", { params: { path: { slug } }, body, signal }));
  }

  /** Remove a schema. Stored values stay. `DELETE /orgs/{slug}/schemas/{urn}` */
  async removeSchema(slug: string, urn: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/schemas/{urn}", { params: { path: { slug, urn } }, signal });
  }

  /** Say whether a session token is active, with its current claims. `POST /orgs/{slug}/sessions/introspect` */
  async introspectSession(slug: string, body: schema.TokenBody, { signal = null }: CallOptions = {}): Promise<schema.Introspection> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/sessions/introspect", { params: { path: { slug } }, body, signal }));
  }

  /** List the links that still work or whose portal session is still open. `GET /orgs/{slug}/setup-links` */
  async listSetupLinks(slug: string, { signal = null, ...query }: Query<"listSetupLinks"> & CallOptions = {}): Promise<schema.SetupLinkList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/setup-links", { params: { path: { slug }, query }, signal }));
  }

  /** Make a single-use link into the setup portal. `POST /orgs/{slug}/setup-links` */
  async createSetupLink(slug: string, body: schema.NewSetupLink = {}, { signal = null }: CallOptions = {}): Promise<schema.SetupLink> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/setup-links", { params: { path: { slug } }, body, signal }));
  }

  /** End a link, or the portal session that it began. `DELETE /orgs/{slug}/setup-links/{id}` */
  async revokeSetupLink(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/setup-links/{id}", { params: { path: { slug, id } }, signal });
  }

  /** List tokens, revoked ones included. `GET /orgs/{slug}/tokens` */
  async listTokens(slug: string, { signal = null, ...query }: Query<"listTokens"> & CallOptions = {}): Promise<schema.TokenList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/tokens", { params: { path: { slug }, query }, signal }));
  }

  /** Issue a SCIM token. `POST /orgs/{slug}/tokens` */
  async issueToken(slug: string, body: schema.NewToken, { signal = null }: CallOptions = {}): Promise<schema.Token> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/tokens", { params: { path: { slug } }, body, signal }));
  }

  /** Get a token. `GET /orgs/{slug}/tokens/{id}` */
  async getToken(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Token> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/tokens/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** Revoke a token at once. `DELETE /orgs/{slug}/tokens/{id}` */
  async revokeToken(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/tokens/{id}", { params: { path: { slug, id } }, signal });
  }

  /** List the users of all clients, oldest first, without the deprovisioned. `GET /orgs/{slug}/users` */
  async listUsers(slug: string, { signal = null, ...query }: Query<"listUsers"> & CallOptions = {}): Promise<schema.UserList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users", { params: { path: { slug }, query }, signal }));
  }

  /** Get a user, even a deprovisioned one. `GET /orgs/{slug}/users/{id}` */
  async getUser(slug: string, id: string, { signal = null, ...query }: Query<"getUser"> & CallOptions = {}): Promise<schema.User> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}", { params: { path: { slug, id }, query }, signal }));
  }

  /** Erase a deprovisioned user for good. `DELETE /orgs/{slug}/users/{id}` */
  async eraseUser(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/users/{id}", { params: { path: { slug, id } }, signal });
  }

  /** Read a user's history. `GET /orgs/{slug}/users/{id}/events` */
  async listUserEvents(slug: string, id: string, { signal = null, ...query }: Query<"listUserEvents"> & CallOptions = {}): Promise<schema.EventPage> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/events", { params: { path: { slug, id }, query }, signal }));
  }

  /** Get a user's latest invitation. `GET /orgs/{slug}/users/{id}/invitation` */
  async getInvitation(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Invitation> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/invitation", { params: { path: { slug, id } }, signal }));
  }

  /** Send an invitation, in place of any earlier one. `POST /orgs/{slug}/users/{id}/invitation` */
  async inviteUser(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Invitation> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/users/{id}/invitation", { params: { path: { slug, id } }, signal }));
  }

  /** List a user's keyrings with their wrapped keys. `GET /orgs/{slug}/users/{id}/keyrings` */
  async listHeldKeyrings(slug: string, id: string, { signal = null, ...query }: Query<"listHeldKeyrings"> & CallOptions = {}): Promise<schema.HeldKeyringList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/keyrings", { params: { path: { slug, id }, query }, signal }));
  }

  /** Get one keyring with a user's wrapped keys. `GET /orgs/{slug}/users/{id}/keyrings/{other}` */
  async getHeldKeyring(slug: string, id: string, other: string, { signal = null }: CallOptions = {}): Promise<schema.HeldKeyring> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/keyrings/{other}", { params: { path: { slug, id, other } }, signal }));
  }

  /** Set the LinkedObject extension. `PUT /orgs/{slug}/users/{id}/linked-object` */
  async linkUser(slug: string, id: string, body: schema.LinkedObject, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/users/{id}/linked-object", { params: { path: { slug, id } }, body, signal });
  }

  /** Remove the LinkedObject extension. `DELETE /orgs/{slug}/users/{id}/linked-object` */
  async unlinkUser(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/users/{id}/linked-object", { params: { path: { slug, id } }, signal });
  }

  /** Replace the product's own metadata. `PUT /orgs/{slug}/users/{id}/metadata` */
  async setUserMetadata(slug: string, id: string, body: schema.Metadata, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/users/{id}/metadata", { params: { path: { slug, id } }, body, signal });
  }

  /** Set the key that a user's wrapped keys are made for. `PUT /orgs/{slug}/users/{id}/public-key` */
  async registerPublicKey(slug: string, id: string, body: schema.PublicKey, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.PUT("/orgs/{slug}/users/{id}/public-key", { params: { path: { slug, id } }, body, signal });
  }

  /** Get what has been done since a user's access ended. `GET /orgs/{slug}/users/{id}/receipt` */
  async getReceipt(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Receipt> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/receipt", { params: { path: { slug, id } }, signal }));
  }

  /** Get the roles that a user's groups give. `GET /orgs/{slug}/users/{id}/roles` */
  async getUserRoles(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Roles> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/roles", { params: { path: { slug, id } }, signal }));
  }

  /** List a user's live sessions. `GET /orgs/{slug}/users/{id}/sessions` */
  async listSessions(slug: string, id: string, { signal = null, ...query }: Query<"listSessions"> & CallOptions = {}): Promise<schema.SessionList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/users/{id}/sessions", { params: { path: { slug, id }, query }, signal }));
  }

  /** Begin a session for an active user. `POST /orgs/{slug}/users/{id}/sessions` */
  async issueSession(slug: string, id: string, body: schema.NewSession = {}, { signal = null }: CallOptions = {}): Promise<schema.Session> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/users/{id}/sessions", { params: { path: { slug, id } }, body, signal }));
  }

  /** End all of a user's sessions. `DELETE /orgs/{slug}/users/{id}/sessions` */
  async revokeSessions(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/users/{id}/sessions", { params: { path: { slug, id } }, signal });
  }

  /** End one session. `DELETE /orgs/{slug}/users/{id}/sessions/{other}` */
  async revokeSession(slug: string, id: string, other: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/users/{id}/sessions/{other}", { params: { path: { slug, id, other } }, signal });
  }

  /** Check an active user's stored password. `POST /orgs/{slug}/users/{id}/verify-password` */
  async verifyPassword(slug: string, id: string, body: schema.Password, { signal = null }: CallOptions = {}): Promise<schema.Verdict> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/users/{id}/verify-password", { params: { path: { slug, id } }, body, signal }));
  }

  /** List webhooks. `GET /orgs/{slug}/webhooks` */
  async listWebhooks(slug: string, { signal = null, ...query }: Query<"listWebhooks"> & CallOptions = {}): Promise<schema.WebhookList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/webhooks", { params: { path: { slug }, query }, signal }));
  }

  /** Add a webhook. `POST /orgs/{slug}/webhooks` */
  async createWebhook(slug: string, body: schema.NewWebhook, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks", { params: { path: { slug } }, body, signal }));
  }

  /** Get a webhook. `GET /orgs/{slug}/webhooks/{id}` */
  async getWebhook(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/webhooks/{id}", { params: { path: { slug, id } }, signal }));
  }

  /** Change the URL, the types, the format or the headers. `PATCH /orgs/{slug}/webhooks/{id}` */
  async updateWebhook(slug: string, id: string, body: schema.WebhookUpdate, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.PATCH("/orgs/{slug}/webhooks/{id}", { params: { path: { slug, id } }, body, signal }));
  }

  /** Delete a webhook. `DELETE /orgs/{slug}/webhooks/{id}` */
  async deleteWebhook(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/orgs/{slug}/webhooks/{id}", { params: { path: { slug, id } }, signal });
  }

  /** List deliveries, newest first. `GET /orgs/{slug}/webhooks/{id}/attempts` */
  async listAttempts(slug: string, id: string, { signal = null, ...query }: Query<"listAttempts"> & CallOptions = {}): Promise<schema.AttemptList> {
    return this.dataOf(await this.http.GET("/orgs/{slug}/webhooks/{id}/attempts", { params: { path: { slug, id }, query }, signal }));
  }

  /** Stop deliveries, and keep the webhook's progress. `POST /orgs/{slug}/webhooks/{id}/pause` */
  async pauseWebhook(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/pause", { params: { path: { slug, id } }, signal }));
  }

  /** Send a test event now. `POST /orgs/{slug}/webhooks/{id}/ping` */
  async pingWebhook(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Attempt> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/ping", { params: { path: { slug, id } }, signal }));
  }

  /** Send the events after a cursor. `POST /orgs/{slug}/webhooks/{id}/replay` */
  async replayWebhook(slug: string, id: string, body: schema.Replay, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/replay", { params: { path: { slug, id } }, body, signal }));
  }

  /** Go on, and try failing events again now. `POST /orgs/{slug}/webhooks/{id}/resume` */
  async resumeWebhook(slug: string, id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/resume", { params: { path: { slug, id } }, signal }));
  }

  /** Make a new secret. `POST /orgs/{slug}/webhooks/{id}/rotate-secret` */
  async rotateWebhookSecret(slug: string, id: string, body: schema.Rotation = {}, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/rotate-secret", { params: { path: { slug, id } }, body, signal }));
  }

  /** Give up on a failing event. `POST /orgs/{slug}/webhooks/{id}/skip` */
  async skipEvent(slug: string, id: string, body: schema.Skip = {}, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/orgs/{slug}/webhooks/{id}/skip", { params: { path: { slug, id } }, body, signal }));
  }

  /** List the product's roles, highest first. `GET /roles` */
  async listRoles({ signal = null }: CallOptions = {}): Promise<schema.RoleList> {
    return this.dataOf(await this.http.GET("/roles", { signal }));
  }

  /** Get a role. `GET /roles/{role}` */
  async getRole(role: string, { signal = null }: CallOptions = {}): Promise<schema.Role> {
    return this.dataOf(await this.http.GET("/roles/{role}", { params: { path: { role } }, signal }));
  }

  /** Add a role to the catalogue, or replace it. `PUT /roles/{role}` */
  async setRole(role: string, body: schema.RoleDefinition, { signal = null }: CallOptions = {}): Promise<schema.Role> {
    return this.dataOf(await this.http.PUT("/roles/{role}", { params: { path: { role } }, body, signal }));
  }

  /** Remove a role from the catalogue. `DELETE /roles/{role}` */
  async deleteRole(role: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/roles/{role}", { params: { path: { role } }, signal });
  }

  /** List the published keys, newest first. `GET /signing-keys` */
  async listSigningKeys({ signal = null }: CallOptions = {}): Promise<schema.SigningKeyList> {
    return this.dataOf(await this.http.GET("/signing-keys", { signal }));
  }

  /** Add a key, which signs JWTs from now on. `POST /signing-keys` */
  async rotateSigningKey({ signal = null }: CallOptions = {}): Promise<schema.SigningKey> {
    return this.dataOf(await this.http.POST("/signing-keys", { signal }));
  }

  /** Stop publishing a key that no longer signs. `DELETE /signing-keys/{id}` */
  async removeSigningKey(id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/signing-keys/{id}", { params: { path: { id } }, signal });
  }

  /** List webhooks (all organizations). `GET /webhooks` */
  async listWebhooksForAll({ signal = null, ...query }: Query<"listWebhooksForAll"> & CallOptions = {}): Promise<schema.WebhookList> {
    return this.dataOf(await this.http.GET("/webhooks", { params: { query }, signal }));
  }

  /** Add a webhook (all organizations). `POST /webhooks` */
  async createWebhookForAll(body: schema.NewWebhook, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks", { body, signal }));
  }

  /** Get a webhook (all organizations). `GET /webhooks/{id}` */
  async getWebhookForAll(id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.GET("/webhooks/{id}", { params: { path: { id } }, signal }));
  }

  /** Change the URL, the types, the format or the headers (all organizations). `PATCH /webhooks/{id}` */
  async updateWebhookForAll(id: string, body: schema.WebhookUpdate, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.PATCH("/webhooks/{id}", { params: { path: { id } }, body, signal }));
  }

  /** Delete a webhook (all organizations). `DELETE /webhooks/{id}` */
  async deleteWebhookForAll(id: string, { signal = null }: CallOptions = {}): Promise<void> {
    await this.http.DELETE("/webhooks/{id}", { params: { path: { id } }, signal });
  }

  /** List deliveries, newest first (all organizations). `GET /webhooks/{id}/attempts` */
  async listAttemptsForAll(id: string, { signal = null, ...query }: Query<"listAttemptsForAll"> & CallOptions = {}): Promise<schema.AttemptList> {
    return this.dataOf(await this.http.GET("/webhooks/{id}/attempts", { params: { path: { id }, query }, signal }));
  }

  /** Stop deliveries, and keep the webhook's progress (all organizations). `POST /webhooks/{id}/pause` */
  async pauseWebhookForAll(id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/pause", { params: { path: { id } }, signal }));
  }

  /** Send a test event now (all organizations). `POST /webhooks/{id}/ping` */
  async pingWebhookForAll(id: string, { signal = null }: CallOptions = {}): Promise<schema.Attempt> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/ping", { params: { path: { id } }, signal }));
  }

  /** Send the events after a cursor (all organizations). `POST /webhooks/{id}/replay` */
  async replayWebhookForAll(id: string, body: schema.Replay, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/replay", { params: { path: { id } }, body, signal }));
  }

  /** Go on, and try failing events again now (all organizations). `POST /webhooks/{id}/resume` */
  async resumeWebhookForAll(id: string, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/resume", { params: { path: { id } }, signal }));
  }

  /** Make a new secret (all organizations). `POST /webhooks/{id}/rotate-secret` */
  async rotateWebhookSecretForAll(id: string, body: schema.Rotation = {}, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/rotate-secret", { params: { path: { id } }, body, signal }));
  }

  /** Give up on a failing event (all organizations). `POST /webhooks/{id}/skip` */
  async skipEventForAll(id: string, body: schema.Skip = {}, { signal = null }: CallOptions = {}): Promise<schema.Webhook> {
    return this.dataOf(await this.http.POST("/webhooks/{id}/skip", { params: { path: { id } }, body, signal }));
  }
}
