// Code generated from the admin API's OpenAPI document by `make generate`. DO NOT EDIT.

export interface paths {
    "/activity": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count SCIM requests by hour, oldest first (all organizations) */
        get: operations["getActivityForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/admin-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List admin keys, revoked ones included */
        get: operations["listAdminKeys"];
        put?: never;
        /** Issue an admin key */
        post: operations["issueAdminKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/admin-keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an admin key at once */
        delete: operations["revokeAdminKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/attributes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the product's custom attributes */
        get: operations["listAttributes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/attributes/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A custom attribute's name */
                name: components["parameters"]["attribute"];
            };
            cookie?: never;
        };
        /** Get a custom attribute */
        get: operations["getAttribute"];
        /** Declare a key of profile.custom, or change its default path */
        put: operations["setAttribute"];
        post?: never;
        /** Remove a custom attribute */
        delete: operations["deleteAttribute"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what admins and the portal have changed, newest first (all organizations) */
        get: operations["listActionsForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/branding": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the branding */
        get: operations["getBranding"];
        /** Replace the name, logo and colour that the portal and invitations show */
        put: operations["setBranding"];
        post?: never;
        /** Remove the branding */
        delete: operations["deleteBranding"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/erasures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List erasures (all organizations) */
        get: operations["listErasuresForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/erasures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get the status of an erasure, by the id of what is erased (all organizations) */
        get: operations["getErasureForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the feed, oldest first (all organizations) */
        get: operations["listEventsForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/events/{sequence}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An event's sequence */
                sequence: components["parameters"]["sequence"];
            };
            cookie?: never;
        };
        /** Get one event (all organizations) */
        get: operations["getEventForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/invitations/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Use a link up */
        post: operations["acceptInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/invitations/inspect": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say whom a link is for, without using it up */
        post: operations["inspectInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List unfinished work (all organizations) */
        get: operations["listJobsForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/jobs/{kind}/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A job's kind. The id is its subject */
                kind: components["parameters"]["kind"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Try a job again now (all organizations) */
        post: operations["retryJobForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get this document */
        get: operations["getDescription"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the organizations that the key reaches, by slug */
        get: operations["listOrganizations"];
        put?: never;
        /** Add an organization */
        post: operations["createOrganization"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Get an organization */
        get: operations["getOrganization"];
        put?: never;
        post?: never;
        /** End an organization at once, and erase it for good */
        delete: operations["deleteOrganization"];
        options?: never;
        head?: never;
        /**
         * Change the name, the externalId, the metadata or some settings
         * @description metadata is replaced whole. Settings that are left out stay as they are.
         */
        patch: operations["updateOrganization"];
        trace?: never;
    };
    "/orgs/{slug}/activity": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Count SCIM requests by hour, oldest first */
        get: operations["getActivity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/aliases/{source}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An alias source */
                source: components["parameters"]["source"];
            };
            cookie?: never;
        };
        /** Find a user among those of the clients with an alias source */
        get: operations["findAlias"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/audit": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List what admins and the portal have changed, newest first */
        get: operations["listActions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List all clients, the default one first */
        get: operations["listClients"];
        put?: never;
        /** Add a client */
        post: operations["createClient"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        /** Get a client */
        get: operations["getClient"];
        put?: never;
        post?: never;
        /** Revoke a client's tokens, and deprovision what it owns */
        delete: operations["deleteClient"];
        options?: never;
        head?: never;
        /** Change a client */
        patch: operations["updateClient"];
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/google": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        /** Get a client's Google Workspace source, without its key */
        get: operations["getGoogleSource"];
        /**
         * Have a client synced from a Google Workspace, or change how
         * @description A field that is left out keeps its value. Unless the source is paused, a sync follows each change.
         */
        put: operations["setGoogleSource"];
        post?: never;
        /** Stop syncing a client from Google Workspace, and keep its users and groups */
        delete: operations["removeGoogleSource"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/google/dry-run": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Read a client's Google Workspace, and show what a sync would change
         * @description It can take 150 seconds. The run is not kept, so its id is empty.
         */
        post: operations["dryRunGoogleSync"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/google/groups": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        /**
         * List the groups of a client's Google Workspace, to choose from
         * @description If Google refuses, the reply is a 409 that says why.
         */
        get: operations["listGoogleGroups"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/google/sync": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Have a client's Google Workspace synced now */
        post: operations["requestGoogleSync"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/imports": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import users and groups from CSV, .xlsx or JSON files
         * @description The files may have 10 MiB and 50,000 rows in all, or the reply is 413. An organization can have one upload in progress, and a second gets 429. A reply of 200 can still have errors, or be held, in which case nothing was changed.
         */
        post: operations["applyImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/imports/preview": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show what importing some files would change
         * @description It changes nothing and records no run. The body and the limits are those of applyImport.
         */
        post: operations["previewImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/syncs": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        /** List the last runs of a client's sync, newest first */
        get: operations["listSyncs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/syncs/approve": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Let the next sync make the deactivations that the last one was held for */
        post: operations["approveSync"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/clients/{client}/transfer": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Hand users and groups to another client */
        post: operations["transferResources"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/deprovisioned-users": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the receipts of deprovisioned users, oldest first */
        get: operations["listDeprovisioned"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/erasures": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List erasures */
        get: operations["listErasures"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/erasures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get the status of an erasure, by the id of what is erased */
        get: operations["getErasure"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/events": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Read the feed, oldest first */
        get: operations["listEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/events/{sequence}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An event's sequence */
                sequence: components["parameters"]["sequence"];
            };
            cookie?: never;
        };
        /** Get one event */
        get: operations["getEvent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the groups of all clients, oldest first */
        get: operations["listGroups"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a group, without its members */
        get: operations["getGroup"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups/{id}/linked-object": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /** Set the LinkedObject extension */
        put: operations["linkGroup"];
        post?: never;
        /** Remove the LinkedObject extension */
        delete: operations["unlinkGroup"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups/{id}/members": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List a group's direct members */
        get: operations["listMembers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups/{id}/metadata": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /** Replace the product's own metadata */
        put: operations["setGroupMetadata"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/groups/{id}/roles": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /**
         * Set the roles that a group's members have
         * @description If the product has a catalogue of roles, each role must be in it.
         */
        put: operations["setGroupRoles"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/guard": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Get the guard against mass removal */
        get: operations["getGuard"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/guard/allow": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Let any number of removals through for a while */
        post: operations["allowRemovals"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List unfinished work */
        get: operations["listJobs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/jobs/{kind}/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A job's kind. The id is its subject */
                kind: components["parameters"]["kind"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Try a job again now */
        post: operations["retryJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List keyrings */
        get: operations["listKeyrings"];
        put?: never;
        /** Add a keyring */
        post: operations["createKeyring"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a keyring */
        get: operations["getKeyring"];
        put?: never;
        post?: never;
        /** Delete a keyring with its grants and wrapped keys */
        delete: operations["deleteKeyring"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings/{id}/grants": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List the users and groups that a keyring is granted to */
        get: operations["listGrants"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings/{id}/grants/{other}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        get?: never;
        /** Grant a keyring to a user or a group */
        put: operations["grantKeyring"];
        post?: never;
        /** Take a grant away */
        delete: operations["ungrantKeyring"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings/{id}/members": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List the users who are entitled to a keyring */
        get: operations["listKeyringMembers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/keyrings/{id}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add a version */
        post: operations["rotateKeyring"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/mapping": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Get the organization's own paths for its profiles */
        get: operations["getMapping"];
        /**
         * Replace the organization's own paths for its profiles
         * @description A job then sends user.profile_changed for each profile that changes.
         */
        put: operations["setMapping"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/requests": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** Search the request log, newest first */
        get: operations["listRequests"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/requests/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get one SCIM request */
        get: operations["getRequest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/roles": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the groups that have roles */
        get: operations["listGroupRoles"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/schemas": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the organization's own schemas */
        get: operations["listSchemas"];
        put?: never;
        /** Register an extension schema. 200 means that it replaced one */
        post: operations["registerSchema"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/schemas/{urn}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A schema's id */
                urn: components["parameters"]["urn"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a schema. Stored values stay */
        delete: operations["removeSchema"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/sessions/introspect": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say whether a session token is active, with its current claims */
        post: operations["introspectSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/setup-links": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the links that still work or whose portal session is still open */
        get: operations["listSetupLinks"];
        put?: never;
        /** Make a single-use link into the setup portal */
        post: operations["createSetupLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/setup-links/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** End a link, or the portal session that it began */
        delete: operations["revokeSetupLink"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List tokens, revoked ones included */
        get: operations["listTokens"];
        put?: never;
        /** Issue a SCIM token */
        post: operations["issueToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a token */
        get: operations["getToken"];
        put?: never;
        post?: never;
        /** Revoke a token at once */
        delete: operations["revokeToken"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List the users of all clients, oldest first, without the deprovisioned */
        get: operations["listUsers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a user, even a deprovisioned one */
        get: operations["getUser"];
        put?: never;
        post?: never;
        /** Erase a deprovisioned user for good */
        delete: operations["eraseUser"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Read a user's history */
        get: operations["listUserEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/invitation": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a user's latest invitation */
        get: operations["getInvitation"];
        put?: never;
        /** Send an invitation, in place of any earlier one */
        post: operations["inviteUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/keyrings": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List a user's keyrings with their wrapped keys */
        get: operations["listHeldKeyrings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/keyrings/{other}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        /** Get one keyring with a user's wrapped keys */
        get: operations["getHeldKeyring"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/linked-object": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /** Set the LinkedObject extension */
        put: operations["linkUser"];
        post?: never;
        /** Remove the LinkedObject extension */
        delete: operations["unlinkUser"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/metadata": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /** Replace the product's own metadata */
        put: operations["setUserMetadata"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/public-key": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        /** Set the key that a user's wrapped keys are made for */
        put: operations["registerPublicKey"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/receipt": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get what has been done since a user's access ended */
        get: operations["getReceipt"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/roles": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get the roles that a user's groups give */
        get: operations["getUserRoles"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List a user's live sessions */
        get: operations["listSessions"];
        put?: never;
        /** Begin a session for an active user */
        post: operations["issueSession"];
        /** End all of a user's sessions */
        delete: operations["revokeSessions"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/sessions/{other}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** End one session */
        delete: operations["revokeSession"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/users/{id}/verify-password": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Check an active user's stored password */
        post: operations["verifyPassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        /** List webhooks */
        get: operations["listWebhooks"];
        put?: never;
        /** Add a webhook */
        post: operations["createWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a webhook */
        get: operations["getWebhook"];
        put?: never;
        post?: never;
        /** Delete a webhook */
        delete: operations["deleteWebhook"];
        options?: never;
        head?: never;
        /** Change the URL, the types, the format or the headers */
        patch: operations["updateWebhook"];
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/attempts": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List deliveries, newest first */
        get: operations["listAttempts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/pause": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Stop deliveries, and keep the webhook's progress */
        post: operations["pauseWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/ping": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a test event now */
        post: operations["pingWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send the events after a cursor */
        post: operations["replayWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/resume": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Go on, and try failing events again now */
        post: operations["resumeWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make a new secret */
        post: operations["rotateWebhookSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orgs/{slug}/webhooks/{id}/skip": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give up on a failing event */
        post: operations["skipEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the product's roles, highest first */
        get: operations["listRoles"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/roles/{role}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A role's id */
                role: components["parameters"]["role"];
            };
            cookie?: never;
        };
        /** Get a role */
        get: operations["getRole"];
        /** Add a role to the catalogue, or replace it */
        put: operations["setRole"];
        post?: never;
        /** Remove a role from the catalogue */
        delete: operations["deleteRole"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/signing-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the published keys, newest first */
        get: operations["listSigningKeys"];
        put?: never;
        /** Add a key, which signs JWTs from now on */
        post: operations["rotateSigningKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/signing-keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Stop publishing a key that no longer signs */
        delete: operations["removeSigningKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List webhooks (all organizations) */
        get: operations["listWebhooksForAll"];
        put?: never;
        /** Add a webhook (all organizations) */
        post: operations["createWebhookForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** Get a webhook (all organizations) */
        get: operations["getWebhookForAll"];
        put?: never;
        post?: never;
        /** Delete a webhook (all organizations) */
        delete: operations["deleteWebhookForAll"];
        options?: never;
        head?: never;
        /** Change the URL, the types, the format or the headers (all organizations) */
        patch: operations["updateWebhookForAll"];
        trace?: never;
    };
    "/webhooks/{id}/attempts": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        /** List deliveries, newest first (all organizations) */
        get: operations["listAttemptsForAll"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/pause": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Stop deliveries, and keep the webhook's progress (all organizations) */
        post: operations["pauseWebhookForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/ping": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a test event now (all organizations) */
        post: operations["pingWebhookForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send the events after a cursor (all organizations) */
        post: operations["replayWebhookForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/resume": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Go on, and try failing events again now (all organizations) */
        post: operations["resumeWebhookForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make a new secret (all organizations) */
        post: operations["rotateWebhookSecretForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks/{id}/skip": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give up on a failing event (all organizations) */
        post: operations["skipEventForAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Acceptance: {
            token: string;
            /** @description X25519, in base64 */
            publicKey?: string;
        };
        Action: {
            /** Format: date-time */
            time: string;
            action: string;
            subject: string;
            actor: components["schemas"]["Actor"];
            organization?: components["schemas"]["OrganizationRef"];
        };
        ActionList: {
            data: components["schemas"]["Action"][];
            next?: components["schemas"]["Next"];
        };
        Actor: {
            /** @enum {string} */
            type: "admin" | "token" | "system" | "user" | "portal";
            /** @description The root key and the system have none */
            id?: string;
            /** @description The admin key's, in the audit trail */
            name?: string;
        };
        AdminKey: {
            id: string;
            name: string;
            /** @description Only in the reply that makes it */
            key?: string;
            org?: string;
            readOnly: boolean;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            revokedAt?: string;
        };
        AdminKeyList: {
            data: components["schemas"]["AdminKey"][];
            next?: components["schemas"]["Next"];
        };
        Allowance: {
            /**
             * Format: int64
             * @description By default the length of a window
             */
            seconds?: number;
        };
        Attempt: {
            id: string;
            /** Format: date-time */
            time: string;
            eventId: string;
            /** @description Without the prefix rollcall. */
            eventType?: string;
            sequence?: components["schemas"]["Sequence"];
            status?: number;
            error?: string;
            /** Format: int64 */
            durationMs: number;
            delivered: boolean;
        };
        AttemptList: {
            data: components["schemas"]["Attempt"][];
            next?: components["schemas"]["Next"];
        };
        /**
         * @example {
         *       "name": "jobTitle",
         *       "path": "title"
         *     }
         */
        Attribute: {
            name: string;
            path: string;
        };
        /**
         * @example {
         *       "path": "title"
         *     }
         */
        AttributeDefinition: {
            /** @description The SCIM path that fills it unless an organization maps it to another */
            path: string;
        };
        AttributeList: {
            data: components["schemas"]["Attribute"][];
        };
        /**
         * @example {
         *       "productName": "Notebook",
         *       "logo": "https://notebook.example/logo.svg",
         *       "accentColor": "#0b5fff"
         *     }
         */
        Branding: {
            /** @description Empty in the reply if there is no branding */
            productName: string;
            /** @description An https URL, or a data URL of an image in base64 */
            logo?: string;
            /** @description #rgb or #rrggbb */
            accentColor?: string;
            supportUrl?: string;
        };
        Client: {
            id: string;
            name: string;
            requireExternalId: boolean;
            /** @description Like requireExternalId but for users alone */
            requireUserExternalId: boolean;
            aliasSource: string;
            /** @description Which identity provider it is, such as okta. Empty if that is not known */
            provider?: string;
            /** @description Set once one of its users or groups has been imported with its old id */
            keepsIds?: boolean;
            /** @enum {string} */
            status?: "waiting" | "connected" | "failing";
            /** Format: date-time */
            lastRequestAt?: string;
            failure?: components["schemas"]["ClientFailure"];
            /** @description A worker is deprovisioning what it owned */
            deleting: boolean;
            /** Format: date-time */
            createdAt: string;
        };
        /** @description The client made its first successful SCIM request. */
        ClientConnectedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.connected";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.connected";
        };
        /** @description A client was added. The default client has no such event. */
        ClientCreatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.created";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.created";
        };
        /** @description Everything that the client owned has been removed, and the client is gone. */
        ClientDeletedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.deleted";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.deleted";
        };
        /** @description An admin deleted the client, which revoked its tokens. The events that deprovision its users and groups follow. */
        ClientDeletingEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.deleting";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.deleting";
        };
        /** @description The client's SCIM requests keep being refused. */
        ClientFailingEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                failure: components["schemas"]["ClientFailure"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.failing";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.failing";
        };
        /** @description The refusal that a failing client keeps getting, or what went wrong with its last sync. */
        ClientFailure: {
            /** @description The HTTP status of the refusal */
            status?: number;
            /**
             * @description The outcome of the sync
             * @enum {string}
             */
            sync?: "failed" | "held" | "incomplete" | "partial";
            /** @description How many a held sync is waiting to make */
            deactivations?: number;
            scimType?: string;
            /** Format: date-time */
            since: string;
        };
        ClientList: {
            data: components["schemas"]["Client"][];
            next?: components["schemas"]["Next"];
        };
        /** @description A client that was failing works again. */
        ClientRecoveredEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.recovered";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.recovered";
        };
        /** @description A user or group moved to another client. The event's subject is the new owner. */
        ClientResourceTransferredEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                member: components["schemas"]["Member"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.resource_transferred";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.resource_transferred";
        };
        /** @description A client as an event left it. */
        ClientSnapshot: {
            id: string;
            name: string;
            requireExternalId: boolean;
            requireUserExternalId?: boolean;
            provider?: string;
            keepsIds?: boolean;
            aliasSource: string;
            deleting: boolean;
            /** Format: date-time */
            createdAt: string;
        };
        ClientUpdate: {
            name?: string;
            requireExternalId?: boolean;
            /** @description Like requireExternalId but for users alone */
            requireUserExternalId?: boolean;
            /** @description Which identity provider it is, such as okta */
            provider?: string;
        };
        /** @description The client's name, provider or options changed. */
        ClientUpdatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                resource: components["schemas"]["ClientSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.client.updated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.client.updated";
        };
        /** @description A position in the feed. It has a sequence for each partition. */
        Cursor: string;
        /** @description What a webhook is sent. */
        Delivery: components["schemas"]["Event"] | components["schemas"]["PingEvent"] | components["schemas"]["ShortEvent"];
        /** @description Which of Rollcall's own sessions ended. It is the one with this id, or else all that began before a point. */
        EndedSessions: {
            id?: string;
            through?: components["schemas"]["Sequence"];
            /** Format: date-time */
            before?: string;
        };
        Erasure: {
            /** @description The id of the user or the organization */
            id: string;
            /** @enum {string} */
            kind: "user" | "organization";
            organizationId: string;
            /** Format: date-time */
            requestedAt: string;
            /**
             * Format: date-time
             * @description A day after requestedAt
             */
            dueAt: string;
            /**
             * Format: date-time
             * @description When the last of the data had gone
             */
            completedAt: string | null;
        };
        ErasureList: {
            data: components["schemas"]["Erasure"][];
            next?: components["schemas"]["Next"];
        };
        /** @description An event of the feed. Later versions add types, so ignore those you do not know. */
        Event: components["schemas"]["UserCreatedEvent"] | components["schemas"]["UserUpdatedEvent"] | components["schemas"]["UserProfileChangedEvent"] | components["schemas"]["UserPasswordChangedEvent"] | components["schemas"]["UserDeactivatedEvent"] | components["schemas"]["UserReactivatedEvent"] | components["schemas"]["UserDeprovisionedEvent"] | components["schemas"]["UserReassignedEvent"] | components["schemas"]["UserErasedEvent"] | components["schemas"]["UserInvitedEvent"] | components["schemas"]["UserInvitationAcceptedEvent"] | components["schemas"]["UserInvitationCancelledEvent"] | components["schemas"]["UserSessionsRevokedEvent"] | components["schemas"]["UserSessionRevokedEvent"] | components["schemas"]["UserRolesChangedEvent"] | components["schemas"]["UserPublicKeyRegisteredEvent"] | components["schemas"]["UserMetadataChangedEvent"] | components["schemas"]["GroupCreatedEvent"] | components["schemas"]["GroupUpdatedEvent"] | components["schemas"]["GroupDeletedEvent"] | components["schemas"]["GroupMemberAddedEvent"] | components["schemas"]["GroupMemberRemovedEvent"] | components["schemas"]["GroupRolesChangedEvent"] | components["schemas"]["GroupMetadataChangedEvent"] | components["schemas"]["KeyringCreatedEvent"] | components["schemas"]["KeyringRotatedEvent"] | components["schemas"]["KeyringGrantAddedEvent"] | components["schemas"]["KeyringGrantRemovedEvent"] | components["schemas"]["KeyringWrappedEvent"] | components["schemas"]["KeyringDeletedEvent"] | components["schemas"]["OrganizationCreatedEvent"] | components["schemas"]["OrganizationUpdatedEvent"] | components["schemas"]["OrganizationRemovalsBlockedEvent"] | components["schemas"]["OrganizationRemovalsAllowedEvent"] | components["schemas"]["OrganizationJobFailingEvent"] | components["schemas"]["OrganizationDeletedEvent"] | components["schemas"]["OrganizationErasedEvent"] | components["schemas"]["ClientCreatedEvent"] | components["schemas"]["ClientUpdatedEvent"] | components["schemas"]["ClientConnectedEvent"] | components["schemas"]["ClientFailingEvent"] | components["schemas"]["ClientRecoveredEvent"] | components["schemas"]["ClientDeletingEvent"] | components["schemas"]["ClientDeletedEvent"] | components["schemas"]["ClientResourceTransferredEvent"] | components["schemas"]["TokenIssuedEvent"] | components["schemas"]["TokenExpiringEvent"] | components["schemas"]["TokenRevokedEvent"];
        /** @description What every event has. An event is a CloudEvents 1.0 object. */
        EventEnvelope: {
            specversion: string;
            /** @description It stays the same when the event is sent again */
            id: string;
            source: string;
            /** @description The id of the user, group, keyring, client, token or organization that changed */
            subject: string;
            /** Format: date-time */
            time: string;
            datacontenttype: string;
        };
        EventPage: {
            data: components["schemas"]["Event"][];
            next: components["schemas"]["Cursor"];
            more: boolean;
        };
        Failure: {
            sequence: components["schemas"]["Sequence"];
            attempts: number;
            reason: string;
            /** Format: date-time */
            retryAt?: string;
        };
        /**
         * @description What to try in place of the source's own values
         * @example {
         *       "groups": [
         *         "staff@example.com"
         *       ]
         *     }
         */
        GoogleDryRun: {
            groups?: string[];
            relink?: boolean;
        };
        GoogleGroup: {
            id: string;
            email: string;
            name: string;
        };
        GoogleGroupList: {
            data: components["schemas"]["GoogleGroup"][];
        };
        GoogleSource: {
            adminEmail: string;
            serviceAccount: string;
            /** @description The client id to delegate the scopes to */
            oauthClientId: string;
            keyId: string;
            scopes: string[];
            groups: string[];
            paused: boolean;
            relink: boolean;
        };
        /**
         * @example {
         *       "groups": [
         *         "staff@example.com"
         *       ],
         *       "paused": false
         *     }
         */
        GoogleSourceInput: {
            /** @description The JSON key file of the customer's own service account. It is required at first */
            key?: {
                [key: string]: unknown;
            };
            /** @description The administrator whom the service account acts as. It is given with the key, and only then */
            adminEmail?: string;
            /** @description Ids or addresses of the groups whose members are synced. With none, all users and groups are */
            groups?: string[];
            /** @description Keeps it from being synced. A dry run still works */
            paused?: boolean;
            /** @description Takes a user with the same name and another externalId for the same person, until one sync has been through everybody */
            relink?: boolean;
        };
        Group: {
            id: string;
            clientId: string;
            resource: components["schemas"]["ScimGroup"];
            metadata?: components["schemas"]["Metadata"];
        };
        /** @description A group was created. A group.member_added follows for each of its initial members. */
        GroupCreatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.created";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.created";
        };
        /** @description The group was deleted. This follows a group.member_removed for each of its memberships. */
        GroupDeletedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.deleted";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.deleted";
        };
        GroupList: {
            data: components["schemas"]["Group"][];
            next?: components["schemas"]["Next"];
        };
        /** @description A user or group joined the group. Only direct memberships have events. */
        GroupMemberAddedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                member: components["schemas"]["Member"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.member_added";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.member_added";
        };
        /** @description A user or group left the group. */
        GroupMemberRemovedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                member: components["schemas"]["Member"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.member_removed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.member_removed";
        };
        /** @description Your product's metadata for the group changed. */
        GroupMetadataChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.metadata_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.metadata_changed";
        };
        GroupRoles: {
            groupId: string;
            displayName: string;
            roles: string[];
        };
        /** @description The roles that the group gives its members changed. */
        GroupRolesChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["ScimGroup"];
                roles: components["schemas"]["RoleIds"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.roles_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.roles_changed";
        };
        GroupRolesList: {
            data: components["schemas"]["GroupRoles"][];
            next?: components["schemas"]["Next"];
        };
        /** @description The group's attributes changed. Changes of members have their own events. */
        GroupUpdatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                resource: components["schemas"]["ScimGroup"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.group.updated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.group.updated";
        };
        Guard: {
            clientId?: string;
            /** Format: int64 */
            removals: number;
            /** Format: int64 */
            memberRemovals?: number;
            /** Format: date-time */
            windowEnds?: string;
            alerted?: boolean;
            membersAlerted?: boolean;
            /** Format: date-time */
            allowedUntil?: string;
            /** @description A limit is used up, or has refused a removal of many members in this window */
            blocking?: boolean;
            /** @description Each client's guard. The fields beside it are those of the one that is blocking, or else has the most removals */
            clients?: components["schemas"]["Guard"][];
        };
        HeldKeyring: {
            id: string;
            name: string;
            version: number;
            /** Format: date-time */
            createdAt: string;
            organizationId: string;
            userId: string;
            suite: string;
            wraps: components["schemas"]["Wrap"][];
        };
        HeldKeyringList: {
            data: components["schemas"]["HeldKeyring"][];
            next?: components["schemas"]["Next"];
        };
        Hour: {
            /** Format: date-time */
            hour: string;
            /** Format: int64 */
            requests: number;
            /** Format: int64 */
            errors: number;
        };
        HourList: {
            data: components["schemas"]["Hour"][];
            next?: components["schemas"]["Next"];
        };
        Introspection: {
            active: boolean;
            iss?: string;
            sub?: string;
            aud?: string[];
            /** Format: int64 */
            iat?: number;
            /** Format: int64 */
            exp?: number;
            sid?: string;
            org?: string;
            org_id?: string;
            sequence?: components["schemas"]["Sequence"];
            preferred_username?: string;
            groups?: string[];
            group_ids?: string[];
            roles?: string[];
        };
        Invitation: {
            id: string;
            /** @enum {string} */
            status: "queued" | "sent" | "accepted" | "cancelled" | "expired";
            /** Format: date-time */
            expiresAt: string;
            organization?: components["schemas"]["OrganizationRef"];
            userId?: string;
            userName?: string;
        };
        Job: {
            organization?: components["schemas"]["OrganizationRef"];
            /** @enum {string} */
            kind: "invitation" | "sessions" | "client" | "roles" | "keyrings" | "erasure";
            subject: string;
            /** @enum {string} */
            status?: "pending" | "retrying" | "failed";
            /** Format: date-time */
            since?: string;
            attempts: number;
            reason: string;
            /** Format: date-time */
            retryAt?: string;
        };
        JobList: {
            data: components["schemas"]["Job"][];
            next?: components["schemas"]["Next"];
        };
        Keyring: {
            id: string;
            name: string;
            version: number;
            /** Format: date-time */
            createdAt: string;
        };
        /** @description A keyring was created. */
        KeyringCreatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.created";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.created";
        };
        /** @description The keyring was deleted. */
        KeyringDeletedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.deleted";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.deleted";
        };
        /** @description The keyring was granted to a user or group. */
        KeyringGrantAddedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                member: components["schemas"]["Member"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.grant_added";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.grant_added";
        };
        /** @description A grant was taken away. Deleting a user or group ends its grants without this event. */
        KeyringGrantRemovedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                member: components["schemas"]["Member"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.grant_removed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.grant_removed";
        };
        KeyringList: {
            data: components["schemas"]["Keyring"][];
            next?: components["schemas"]["Next"];
        };
        KeyringMember: {
            userId: string;
            hasPublicKey: boolean;
            /** @description The newest that is wrapped for the user, or 0 */
            version: number;
        };
        KeyringMemberList: {
            data: components["schemas"]["KeyringMember"][];
            next?: components["schemas"]["Next"];
        };
        /** @description The keyring has a new version. */
        KeyringRotatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.rotated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.rotated";
        };
        /** @description A keyring as an event left it. */
        KeyringSnapshot: {
            id: string;
            name: string;
            version: number;
        };
        /** @description The listed users can now fetch new wrapped keys. */
        KeyringWrappedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["KeyringSnapshot"];
                userIds: components["schemas"]["UserIds"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.keyring.wrapped";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.keyring.wrapped";
        };
        LinkedObject: {
            source: string;
            nativeIdentifier: string;
        };
        /**
         * @description SCIM paths, by the name of an attribute or by one of the fields userName, email, firstName, lastName, displayName and roles.
         * @example {
         *       "jobTitle": "userType",
         *       "email": "emails[type eq \"home\"].value"
         *     }
         */
        Mapping: {
            [key: string]: string;
        };
        Member: {
            /** @description The id of the user or group */
            value: string;
            /** @enum {string} */
            type: "User" | "Group";
            display?: string;
            /** @description Only in membership events. An erased user has none */
            userName?: string;
            /** @description Only in membership events. An erased user has none */
            externalId?: string;
            /** @description Only in membership events. An erased user has none */
            keptId?: string;
        };
        MemberList: {
            data: components["schemas"]["Member"][];
            next?: components["schemas"]["Next"];
        };
        /** @description Keys and values may total 16 KiB. */
        Metadata: {
            [key: string]: string;
        };
        Named: {
            name: string;
        };
        NewAdminKey: {
            name: string;
            /** @description The slug of the one organization that it reaches */
            org?: string;
            readOnly?: boolean;
        };
        NewClient: {
            name: string;
            /** @description Also keeps one that is set from changing */
            requireExternalId?: boolean;
            /** @description Like requireExternalId but for users alone */
            requireUserExternalId?: boolean;
            /** @description It cannot change later */
            aliasSource?: string;
            /** @description Which identity provider it is, such as okta */
            provider?: string;
        };
        /**
         * @example {
         *       "slug": "acme",
         *       "name": "Acme",
         *       "externalId": "team_42"
         *     }
         */
        NewOrganization: {
            /** @description 1 to 63 lower-case letters, digits and inner hyphens */
            slug: string;
            name: string;
            settings?: components["schemas"]["Settings"];
            /** @description That of the default client */
            aliasSource?: string;
            /** @description Your product's id for it. No two organizations share one */
            externalId?: string;
            metadata?: components["schemas"]["Metadata"];
        };
        NewSession: {
            /** @description By default an hour, and at most 7 days */
            ttlSeconds?: number;
            audience?: string;
        };
        /**
         * @example {
         *       "returnUrl": "https://notebook.example/settings"
         *     }
         */
        NewSetupLink: {
            /** @description A client's id or name. By default the default client */
            client?: string;
            /** @description By default 7 days, and at most 30 */
            ttlSeconds?: number;
            /** @description Where the portal's last step leads */
            returnUrl?: string;
        };
        NewToken: {
            name: string;
            /** @description A client's id or name. By default the default client */
            client?: string;
            /** @enum {string} */
            type?: "bearer" | "oauth" | "federated";
            trust?: components["schemas"]["NewTrust"];
            scopes?: ("scim:read" | "scim:write" | "ids:keep" | "sessions:revoke")[];
            /** Format: date-time */
            expiresAt?: string;
        };
        NewTrust: {
            issuer: string;
            /** @description Empty or left out for a token that only takes Shared Signals */
            subject?: string;
            audience: string;
            /** @description By default where the issuer's OpenID metadata says */
            jwksUrl?: string;
            /** @description The public keys themselves */
            jwks?: {
                [key: string]: unknown;
            };
        };
        /**
         * @example {
         *       "url": "https://notebook.example/rollcall",
         *       "format": "json",
         *       "types": [
         *         "user.*"
         *       ]
         *     }
         */
        NewWebhook: {
            url: string;
            /** @description Types or patterns. By default all */
            types?: string[];
            /**
             * @description json is the same event as cloudevents, sent as application/json. set and caep are Security Event Tokens
             * @enum {string}
             */
            format?: "cloudevents" | "json" | "set" | "caep";
            audience?: string;
            /** @description By default it starts with the next event */
            after?: string;
            /** @description Sent with each delivery. Replies show only their names */
            headers?: {
                [key: string]: string;
            };
        };
        /** @description The after of the following page. The last page has none. */
        Next: string;
        OnlyId: {
            id: string;
        };
        /**
         * @example {
         *       "id": "01a29102-04f1-7c55-b0d2-3a9e5c7d1e08",
         *       "slug": "acme",
         *       "name": "Acme",
         *       "externalId": "team_42",
         *       "metadata": {
         *         "plan": "enterprise"
         *       },
         *       "scimBaseUrl": "https://scim.example.com/api/scim/v2/acme",
         *       "settings": {
         *         "strict": false,
         *         "storePasswords": false
         *       },
         *       "createdAt": "2030-01-01T09:00:00Z"
         *     }
         */
        Organization: {
            id: string;
            slug: string;
            name: string;
            /** @description Your product's id for it. Empty if there is none */
            externalId?: string;
            metadata?: components["schemas"]["Metadata"];
            scimBaseUrl: string;
            partition?: number;
            settings: components["schemas"]["Settings"];
            /** Format: date-time */
            createdAt: string;
        };
        /** @description An organization was created. */
        OrganizationCreatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OrganizationSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.created";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.created";
        };
        /** @description The organization was deleted, and all access in it has ended. Its users get no events of their own. */
        OrganizationDeletedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OnlyId"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.deleted";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.deleted";
        };
        /** @description The erasure of a deleted organization has finished. */
        OrganizationErasedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OnlyId"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.erased";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.erased";
        };
        /** @description A background job has failed five times, or cannot succeed without an admin's help. */
        OrganizationJobFailingEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                job: components["schemas"]["Job"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OrganizationSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.job_failing";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.job_failing";
        };
        OrganizationList: {
            data: components["schemas"]["Organization"][];
            next?: components["schemas"]["Next"];
        };
        OrganizationRef: {
            id: string;
            slug: string;
            /** @description Your product's id for the organization. Events have it if it is set */
            externalId?: string;
        };
        /** @description An admin told the guard to let all removals through for a while. */
        OrganizationRemovalsAllowedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                guard: components["schemas"]["Guard"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OrganizationSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.removals_allowed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.removals_allowed";
        };
        /** @description The guard refused one of a client's removals, for the first time in this window. */
        OrganizationRemovalsBlockedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                guard: components["schemas"]["Guard"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["OrganizationSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.removals_blocked";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.removals_blocked";
        };
        /** @description An organization as an event left it. */
        OrganizationSnapshot: {
            id: string;
            slug: string;
            name: string;
            externalId?: string;
            metadata?: components["schemas"]["Metadata"];
            mapping?: components["schemas"]["Mapping"];
            settings: components["schemas"]["Settings"];
            schemas?: components["schemas"]["Schema"][];
        };
        OrganizationUpdate: {
            name?: string;
            settings?: components["schemas"]["Settings"];
            /** @description Empty to remove it */
            externalId?: string;
            metadata?: components["schemas"]["Metadata"];
        };
        /** @description The organization's name, externalId, metadata, settings, mapping or registered schemas changed. */
        OrganizationUpdatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                resource: components["schemas"]["OrganizationSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.organization.updated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.organization.updated";
        };
        Password: {
            password: string;
        };
        /** @description A test delivery that an admin asked for. It goes to one webhook, whose id is its subject, and is not in the feed. */
        PingEvent: components["schemas"]["EventEnvelope"] & {
            /** @enum {string} */
            type: "rollcall.webhook.ping";
            data: {
                organization?: components["schemas"]["OrganizationRef"];
                actor: components["schemas"]["Actor"];
                /** @description Always empty */
                resource: Record<string, never>;
            };
        };
        /** @description The old values of whatever changed, as a JSON merge patch. null means that the attribute had no value. */
        Previous: {
            [key: string]: unknown;
        };
        PreviousRoles: {
            roles: components["schemas"]["RoleIds"];
        };
        /** @description An error, as in RFC 9457. */
        Problem: {
            type: string;
            title: string;
            status: number;
            /** @description What is wrong. It is written for people and may change */
            detail: string;
        };
        /**
         * @description What a product stores of a user, in one form for every identity provider. An erased user's is blank.
         * @example {
         *       "userName": "ada@example.com",
         *       "email": "ada@example.com",
         *       "firstName": "Ada",
         *       "lastName": "Lovelace",
         *       "displayName": "Ada Lovelace",
         *       "active": true,
         *       "role": "admin",
         *       "roles": [
         *         "admin",
         *         "member"
         *       ],
         *       "custom": {
         *         "jobTitle": "Analyst",
         *         "costCenter": null
         *       }
         *     }
         */
        Profile: {
            userName: string;
            /** @description The primary address, else the work one, else the first, else a userName that is an address */
            email: string | null;
            firstName: string | null;
            lastName: string | null;
            /** @description It falls back to the formatted name, the given and family names, and then the userName */
            displayName: string;
            /** @description If it is false, sign the user out. A deprovisioned user is not active */
            active: boolean;
            /** @description The highest of the roles */
            role: string | null;
            /** @description Highest first. An inactive user has none */
            roles: string[];
            /** @description Each of the product's attributes, with any JSON value or null */
            custom: {
                [key: string]: unknown;
            };
        };
        PublicKey: {
            /** @description X25519, in base64 */
            publicKey: string;
        };
        Receipt: {
            userId: string;
            userName: string;
            /** Format: date-time */
            accessCutAt: string;
            /** Format: date-time */
            deprovisionedAt: string | null;
            sessionsEnded: number;
            /** Format: date-time */
            sessionsRevokedAt: string | null;
            keyrings: components["schemas"]["ReceiptKeyring"][];
            webhooks: components["schemas"]["ReceiptWebhook"][];
            pending: string[];
            complete: boolean;
        };
        ReceiptKeyring: {
            id: string;
            name: string;
            lastVersionHeld: number;
            /** Format: date-time */
            rotatedAt: string | null;
        };
        ReceiptList: {
            data: components["schemas"]["Receipt"][];
            next?: components["schemas"]["Next"];
        };
        ReceiptWebhook: {
            id: string;
            /** Format: date-time */
            deliveredAt: string | null;
        };
        Replay: {
            /** @description A sequence, or 0 for everything */
            after: string;
        };
        Request: {
            id: string;
            /** Format: date-time */
            time: string;
            /** @description Missing if authentication failed */
            clientId?: string;
            tokenId?: string;
            requestId: string;
            userAgent: string;
            method: string;
            path: string;
            status: number;
            durationMs: number;
            userId?: string;
            /** @description The body as text, redacted and cut at 16 KiB */
            request: string;
            response: string;
            warnings?: string[];
            /** @description An erasure has emptied the details */
            erased?: boolean;
        };
        RequestList: {
            data: components["schemas"]["Request"][];
            next?: components["schemas"]["Next"];
        };
        /**
         * @example {
         *       "id": "admin",
         *       "name": "Administrator",
         *       "priority": 100,
         *       "default": false,
         *       "internal": false
         *     }
         */
        Role: {
            /** @description What profiles have in role and roles */
            id: string;
            name: string;
            priority: number;
            default: boolean;
            internal: boolean;
        };
        /**
         * @example {
         *       "name": "Administrator",
         *       "priority": 100
         *     }
         */
        RoleDefinition: {
            /** @description What customers see */
            name: string;
            /** @description The highest wins */
            priority: number;
            /** @description An active user with no other role gets it */
            default?: boolean;
            /** @description Only the admin API can give it */
            internal?: boolean;
        };
        RoleIds: string[];
        RoleList: {
            data: components["schemas"]["Role"][];
        };
        Roles: {
            roles: string[];
        };
        Rotation: {
            /**
             * Format: int64
             * @description How long the old secret still signs. By default a day
             */
            overlapSeconds?: number;
        };
        Schema: {
            id: string;
            name?: string;
            description?: string;
            /** @enum {string} */
            resourceType?: "User" | "Group";
            /** @description As in RFC 7643 section 7 */
            attributes?: {
                [key: string]: unknown;
            }[];
            /** @description Ignored, so that a copy from /Schemas is accepted */
            schemas?: string[];
            /** @description Ignored, so that a copy from /Schemas is accepted */
            meta?: {
                [key: string]: unknown;
            };
        };
        SchemaList: {
            data: components["schemas"]["Schema"][];
            next?: components["schemas"]["Next"];
        };
        ScimAddress: {
            formatted?: string;
            streetAddress?: string;
            locality?: string;
            region?: string;
            postalCode?: string;
            country?: string;
            type?: string;
            primary?: boolean;
        } & {
            [key: string]: unknown;
        };
        ScimEnterpriseUser: {
            employeeNumber?: string;
            costCenter?: string;
            organization?: string;
            division?: string;
            department?: string;
            manager?: {
                /** @description The manager's id, or else whatever the identity provider sent */
                value?: string;
                displayName?: string;
            } & {
                [key: string]: unknown;
            };
        } & {
            [key: string]: unknown;
        };
        /** @description A group as SCIM shows it (RFC 7643), without its members. Extensions are under their URNs. */
        ScimGroup: {
            schemas?: string[];
            id: string;
            /** @description The identity provider's id */
            externalId?: string;
            displayName: string;
            meta?: components["schemas"]["ScimMeta"];
        } & {
            [key: string]: unknown;
        };
        /** @description A group that a user belongs to. It also has the group's URL, as $ref. */
        ScimGroupLink: {
            /** @description The group's id */
            value: string;
            display?: string;
            /** @enum {string} */
            type: "direct" | "indirect";
        } & {
            [key: string]: unknown;
        };
        ScimMeta: {
            /** @enum {string} */
            resourceType: "User" | "Group";
            /** Format: date-time */
            created: string;
            /** Format: date-time */
            lastModified: string;
            version: string;
            location?: string;
            /** @description The id that another service gave it, which SCIM shows in place of its own */
            keptId?: string;
        };
        ScimName: {
            formatted?: string;
            familyName?: string;
            givenName?: string;
            middleName?: string;
            honorificPrefix?: string;
            honorificSuffix?: string;
        } & {
            [key: string]: unknown;
        };
        /** @description A user as SCIM shows it (RFC 7643). Extensions are under their URNs. An erased user has only an id. In an event it has no groups and no URLs. */
        ScimUser: {
            schemas?: string[];
            id: string;
            /** @description The identity provider's id */
            externalId?: string;
            userName?: string;
            name?: components["schemas"]["ScimName"];
            displayName?: string;
            nickName?: string;
            profileUrl?: string;
            title?: string;
            userType?: string;
            preferredLanguage?: string;
            locale?: string;
            timezone?: string;
            active?: boolean;
            emails?: components["schemas"]["ScimValue"][];
            phoneNumbers?: components["schemas"]["ScimValue"][];
            ims?: components["schemas"]["ScimValue"][];
            photos?: components["schemas"]["ScimValue"][];
            addresses?: components["schemas"]["ScimAddress"][];
            groups?: components["schemas"]["ScimGroupLink"][];
            entitlements?: components["schemas"]["ScimValue"][];
            /** @description As the identity provider sent them */
            roles?: components["schemas"]["ScimValue"][];
            x509Certificates?: components["schemas"]["ScimValue"][];
            "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User"?: components["schemas"]["ScimEnterpriseUser"];
            meta?: components["schemas"]["ScimMeta"];
        } & {
            [key: string]: unknown;
        };
        /** @description One value of an attribute that has several. */
        ScimValue: {
            value?: string;
            display?: string;
            type?: string;
            primary?: boolean;
        } & {
            [key: string]: unknown;
        };
        /** @description An event's position in the feed. It sorts as text. */
        Sequence: string;
        Session: {
            id: string;
            /** @description A JWT. Only in the reply that makes it */
            token?: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            expiresAt: string;
        };
        SessionList: {
            data: components["schemas"]["Session"][];
            next?: components["schemas"]["Next"];
        };
        Settings: {
            /** @description Each warning becomes a 400 */
            strict?: boolean;
            storePasswords?: boolean;
            invitations?: boolean;
            /** @description Empty for the built-in page */
            invitationUrl?: string;
            /** @description 0 for a week */
            invitationHours?: number;
            /** @description 0 for never */
            eraseAfterDays?: number;
            /**
             * Format: int64
             * @description 0 for none
             */
            removalLimit?: number;
            /**
             * Format: int64
             * @description 0 for an hour
             */
            removalWindowSeconds?: number;
            /** @description Every SCIM request gets 403 */
            scimDisabled?: boolean;
            /**
             * Format: int64
             * @description SCIM requests a second at each ingress: 0 for any number, or at least 25
             */
            rateLimit?: number;
            /** @description Groups with different externalIds may share a displayName */
            allowDuplicateGroupNames?: boolean;
            /** @description /ServiceProviderConfig has no pagination block */
            omitPagination?: boolean;
            /** @description A session needs an accepted invitation */
            requireAcceptedInvitation?: boolean;
            /**
             * Format: int64
             * @description 0 for none
             */
            memberRemovalLimit?: number;
            /** @description Attributes that no schema has are stored instead of dropped */
            keepUnknownAttributes?: boolean;
            /** @description The share of a client's active users that a sync may deactivate without approval. 0 means 20 */
            syncApprovalPercent?: number;
        };
        SetupLink: {
            id: string;
            /** @description Only in the reply that makes it */
            url?: string;
            clientId: string;
            /** Format: date-time */
            createdAt: string;
            /**
             * Format: date-time
             * @description The link's, and once it is used, the portal session's
             */
            expiresAt: string;
            /** Format: date-time */
            usedAt?: string;
            returnUrl?: string;
        };
        SetupLinkList: {
            data: components["schemas"]["SetupLink"][];
            next?: components["schemas"]["Next"];
        };
        /** @description An event without its data. A webhook gets this after it has answered the whole event with 413. */
        ShortEvent: components["schemas"]["EventEnvelope"] & {
            type: string;
            sequence: components["schemas"]["Sequence"];
            /** @description The path of the whole event in the admin API */
            dataref: string;
        };
        /**
         * @description What the identity provider reported, if it had the sessions ended.
         * @enum {string}
         */
        SignalType: "global_token_revocation" | "session_revoked" | "credential_change" | "account_disabled" | "credential_compromise";
        SigningKey: {
            id: string;
            current: boolean;
            /** Format: date-time */
            createdAt: string;
        };
        SigningKeyList: {
            data: components["schemas"]["SigningKey"][];
            next?: components["schemas"]["Next"];
        };
        Skip: {
            /** @description Needed only if several events are failing */
            sequence?: string;
        };
        /**
         * @example {
         *       "deactivations": 42
         *     }
         */
        SyncApproval: {
            /** @description The number that the sync is held for */
            deactivations: number;
        };
        SyncChange: {
            /** @enum {string} */
            action: "deactivate" | "reassign" | "remove_members" | "reactivate" | "create" | "update" | "add_members";
            /** @enum {string} */
            type: "User" | "Group";
            name: string;
            detail?: string;
        };
        SyncCounts: {
            created: number;
            updated: number;
            unchanged: number;
            failed: number;
            /** @description Users who were deactivated, or groups that were emptied, because the source lacks them */
            missing?: number;
        };
        SyncProblem: {
            where: string;
            error: string;
        };
        SyncReport: {
            /** @description Nothing was written, because this is a preview or is held */
            dryRun: boolean;
            users: components["schemas"]["SyncCounts"];
            groups: components["schemas"]["SyncCounts"];
            /** @description How many were added */
            memberships: number;
            membershipsRemoved?: number;
            deactivations?: number;
            /** @description The deactivations are too many to go ahead unless approve is their number */
            held?: boolean;
            /** @description Why the files may not list everybody. Nobody is then removed for being missing */
            incomplete?: string;
            changes?: components["schemas"]["SyncChange"][];
            errors: components["schemas"]["SyncProblem"][];
            warnings?: components["schemas"]["SyncProblem"][];
        };
        SyncRun: {
            id: string;
            /** @description A word such as google, ldap or file */
            source: string;
            /** Format: date-time */
            startedAt: string;
            /** Format: date-time */
            finishedAt: string;
            /** @enum {string} */
            outcome: "succeeded" | "failed" | "held" | "incomplete" | "partial";
            /** @description Why the run stopped */
            error?: string;
            /** @description Nothing was written, because none was asked for or because the run is held */
            dryRun: boolean;
            users: components["schemas"]["SyncCounts"];
            groups: components["schemas"]["SyncCounts"];
            /** @description How many were added */
            memberships: number;
            membershipsRemoved?: number;
            deactivations?: number;
            /** @description The deactivations are too many to go ahead without approval */
            held?: boolean;
            /** @description Why the source was not read to its end. Nobody is then removed for being missing */
            incomplete?: string;
            changes?: components["schemas"]["SyncChange"][];
            errors: components["schemas"]["SyncProblem"][];
            warnings?: components["schemas"]["SyncProblem"][];
            /** @description Those three lists have been cut short */
            truncated?: boolean;
        };
        SyncRunList: {
            data: components["schemas"]["SyncRun"][];
            next?: components["schemas"]["Next"];
        };
        Token: {
            id: string;
            name: string;
            /** @description Its name, unless it is deleted */
            client?: string;
            /** @description Also the OAuth client_id */
            clientId: string;
            /** @enum {string} */
            type: "bearer" | "oauth" | "federated";
            /** @description The bearer token or the OAuth client secret. Only in the reply that makes it */
            token?: string;
            tokenUrl?: string;
            trust?: components["schemas"]["Trust"];
            scopes: ("scim:read" | "scim:write" | "ids:keep" | "sessions:revoke")[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            expiresAt?: string;
            /**
             * Format: date-time
             * @description It lags by up to an hour
             */
            lastUsedAt?: string;
            /** Format: date-time */
            revokedAt?: string;
        };
        TokenBody: {
            token: string;
        };
        /** @description A SCIM token expires within 30 days. */
        TokenExpiringEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["TokenSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.token.expiring";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.token.expiring";
        };
        /** @description A SCIM token was issued. */
        TokenIssuedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["TokenSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.token.issued";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.token.issued";
        };
        TokenList: {
            data: components["schemas"]["Token"][];
            next?: components["schemas"]["Next"];
        };
        /** @description A SCIM token was revoked. */
        TokenRevokedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                resource: components["schemas"]["TokenSnapshot"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.token.revoked";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.token.revoked";
        };
        /** @description A token as it was issued, without its secret. */
        TokenSnapshot: {
            id: string;
            name: string;
            clientId: string;
            /** @enum {string} */
            type: "bearer" | "oauth" | "federated";
            scopes: ("scim:read" | "scim:write" | "ids:keep" | "sessions:revoke")[];
            /** Format: date-time */
            expiresAt?: string;
        };
        Transfer: {
            /** @description A client's id or name */
            to: string;
            /** @description By default all. A group and its members move together */
            ids?: string[];
        };
        Trust: {
            issuer: string;
            /** @description Empty or left out for a token that only takes Shared Signals */
            subject: string;
            audience: string;
            /** @description By default where the issuer's OpenID metadata says */
            jwksUrl?: string;
            /** @description The public keys themselves */
            jwks?: {
                [key: string]: unknown;
            };
        };
        /**
         * @example {
         *       "files": [
         *         {
         *           "name": "staff.csv",
         *           "content": "ZW1haWwKYWRhQGV4YW1wbGUuY29tCg=="
         *         }
         *       ]
         *     }
         */
        Upload: {
            files: components["schemas"]["UploadedFile"][];
            /** @description Take the files for the whole truth, and deactivate the users whom they lack */
            sync?: boolean;
            /** @description How many deactivations a sync may make, if it would be held otherwise */
            approve?: number;
            /** @description In a sync, take a user with the same name and another externalId for the same person */
            relink?: boolean;
            /** @description The code page of a file that is not Unicode, such as windows-1252 */
            encoding?: string;
            /** @description What columns hold, by heading. An empty string skips one */
            columns?: {
                [key: string]: string;
            };
            /** @description Leave out the columns that are not known, unless they look like a status */
            skipUnknownColumns?: boolean;
        };
        UploadForm: {
            file: string[];
            sync?: boolean;
            approve?: number;
            relink?: boolean;
            encoding?: string;
            /** @description Each is a heading and an attribute, such as Login=userName */
            column?: string[];
            skipUnknownColumns?: boolean;
        };
        UploadedFile: {
            name?: string;
            /** @description The file in base64 */
            content: string;
        };
        User: {
            id: string;
            /** @enum {string} */
            status: "active" | "inactive" | "deprovisioned";
            /** @description Missing for a user in the past and for one who is being erased */
            clientId?: string;
            profile: components["schemas"]["Profile"];
            resource: components["schemas"]["ScimUser"];
            metadata?: components["schemas"]["Metadata"];
            /** @description Nothing but the id is left */
            erasing?: boolean;
        };
        /** @description A user was created, and may be inactive. A deprovisioned person who returns gets this event again, with the same id. */
        UserCreatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.created";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.created";
        };
        /** @description The identity provider set active to false. The user keeps their memberships. */
        UserDeactivatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.deactivated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.deactivated";
        };
        /** @description The identity provider deleted the user, which ends their access. No user.deactivated comes with it. */
        UserDeprovisionedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.deprovisioned";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.deprovisioned";
        };
        /** @description The user was erased, so delete your own copy of their data. */
        UserErasedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.erased";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.erased";
        };
        UserIds: string[];
        /** @description The user accepted their invitation. */
        UserInvitationAcceptedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                invitation: components["schemas"]["Invitation"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.invitation_accepted";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.invitation_accepted";
        };
        /** @description The invitation no longer works, because the user lost access, their address changed, or their account was reassigned. */
        UserInvitationCancelledEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                invitation: components["schemas"]["Invitation"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.invitation_cancelled";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.invitation_cancelled";
        };
        /** @description Rollcall handed the user's invitation to the mail server. */
        UserInvitedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                invitation: components["schemas"]["Invitation"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.invited";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.invited";
        };
        UserList: {
            data: components["schemas"]["User"][];
            next?: components["schemas"]["Next"];
        };
        /** @description Your product's metadata for the user changed. The event does not include the metadata. */
        UserMetadataChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.metadata_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.metadata_changed";
        };
        /** @description The user's stored password was set or removed. */
        UserPasswordChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.password_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.password_changed";
        };
        /** @description A change of the mapping, the attributes or the roles has changed the user's profile. */
        UserProfileChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.profile_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.profile_changed";
        };
        /** @description The user's public key for keyrings was registered or replaced. */
        UserPublicKeyRegisteredEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.public_key_registered";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.public_key_registered";
        };
        /** @description An inactive user became active again. */
        UserReactivatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.reactivated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.reactivated";
        };
        /** @description An inactive account now belongs to another person. Remove whatever the earlier person had under this id. */
        UserReassignedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.reassigned";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.reassigned";
        };
        /** @description The user's roles changed. Several changes in quick succession may arrive as one event. */
        UserRolesChangedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["PreviousRoles"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
                roles: components["schemas"]["RoleIds"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.roles_changed";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.roles_changed";
        };
        /** @description One session that Rollcall had issued was ended. */
        UserSessionRevokedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
                sessions: components["schemas"]["EndedSessions"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.session_revoked";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.session_revoked";
        };
        /** @description Your product should end all of the user's sessions. */
        UserSessionsRevokedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                profile: components["schemas"]["Profile"];
                reason?: components["schemas"]["SignalType"];
                resource: components["schemas"]["ScimUser"];
                sessions: components["schemas"]["EndedSessions"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.sessions_revoked";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.sessions_revoked";
        };
        /** @description Attributes other than active changed. */
        UserUpdatedEvent: components["schemas"]["EventEnvelope"] & {
            data: {
                actor: components["schemas"]["Actor"];
                organization: components["schemas"]["OrganizationRef"];
                previous: components["schemas"]["Previous"];
                profile: components["schemas"]["Profile"];
                resource: components["schemas"]["ScimUser"];
            };
            sequence: components["schemas"]["Sequence"];
            /** @enum {string} */
            type: "rollcall.user.updated";
        } & {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "rollcall.user.updated";
        };
        Verdict: {
            valid: boolean;
        };
        Webhook: {
            id: string;
            url: string;
            types: string[];
            /** @enum {string} */
            format: "cloudevents" | "json" | "set" | "caep";
            headerNames?: string[];
            issuer?: string;
            audience?: string;
            /** @description Only in the reply that makes it */
            secret?: string;
            /** @enum {string} */
            status: "active" | "failing" | "paused";
            pausedReason?: string;
            cursor: components["schemas"]["Cursor"];
            failing: components["schemas"]["Failure"][];
            /** Format: date-time */
            createdAt: string;
        };
        WebhookList: {
            data: components["schemas"]["Webhook"][];
            next?: components["schemas"]["Next"];
        };
        WebhookUpdate: {
            url?: string;
            types?: string[];
            /**
             * @description A webhook of the format set or caep cannot change it
             * @enum {string}
             */
            format?: "cloudevents" | "json";
            /** @description They replace all earlier ones */
            headers?: {
                [key: string]: string;
            };
        };
        Wrap: {
            version: number;
            /** Format: byte */
            ciphertext: string;
        };
    };
    responses: {
        /** @description The body or a parameter is not valid. */
        BadRequest: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Bad Request",
                 *       "status": 400,
                 *       "detail": "limit must be a positive integer"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description A name is taken, or the present state does not allow the request. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Conflict",
                 *       "status": 409,
                 *       "detail": "the slug \"acme\" is taken"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description An event. There is an example of each type. */
        Event: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Event"];
            };
        };
        /** @description The admin key is read-only, or limited to one organization. */
        Forbidden: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Forbidden",
                 *       "status": 403,
                 *       "detail": "this admin key is read-only"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The link no longer works. */
        Gone: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Gone",
                 *       "status": 410,
                 *       "detail": "this invitation is no longer valid: it was used, replaced or cancelled, or it has expired"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description Something that the path names does not exist, or the key does not reach it. */
        NotFound: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Not Found",
                 *       "status": 404,
                 *       "detail": "there is no such User"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description Any other refusal or failure, such as 413 for a large body, or 429 with Retry-After. */
        Problem: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The admin key is missing, wrong or revoked. */
        Unauthorized: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Unauthorized",
                 *       "status": 401,
                 *       "detail": "a valid admin key is required, as a bearer token"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The server cannot answer now. A write may or may not have taken effect. */
        Unavailable: {
            headers: {
                /** @description Seconds to wait */
                "Retry-After"?: number;
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "type": "about:blank",
                 *       "title": "Service Unavailable",
                 *       "status": 503,
                 *       "detail": "the directory is catching up or out of reach; try again shortly"
                 *     }
                 */
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
    };
    parameters: {
        /** @description The next of the page before */
        after: string;
        /** @description Show the user as it was then */
        at: string;
        /** @description A custom attribute's name */
        attribute: string;
        /** @description A client's id or name */
        client: string;
        /** @description A client's id or name */
        clientFilter: string;
        /** @description Give this or userName */
        externalId: string;
        /** @description Only those whose last attempt failed */
        failing: boolean;
        /** @description A SCIM filter */
        filter: string;
        /** @description How many hours */
        hours: number;
        /** @description An id */
        id: string;
        /** @description A job's kind. The id is its subject */
        kind: string;
        /** @description Start with the newest N events */
        last: number;
        /** @description More than 1000 counts as 1000 */
        limit: number;
        /** @description An HTTP method */
        method: string;
        /** @description Only the organization with this externalId */
        organizationExternalId: string;
        /** @description The id of what the path names last */
        other: string;
        /** @description Only those that are not completed */
        pending: boolean;
        /** @description The id of a subject or a member */
        resource: string;
        /** @description A role's id */
        role: string;
        /** @description Text to look for in any letter case */
        search: string;
        /** @description An event's sequence */
        sequence: string;
        /** @description The organization's slug */
        slug: string;
        /** @description An alias source */
        source: string;
        /** @description Like 409 or 4xx or failed */
        status: string;
        /** @description Types or patterns with commas between */
        type: string;
        /** @description A schema's id */
        urn: string;
        /** @description Give this or externalId */
        userName: string;
        /** @description Seconds to wait for an event. More than 60 counts as 60 */
        wait: number;
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type Acceptance = components['schemas']['Acceptance'];
export type Action = components['schemas']['Action'];
export type ActionList = components['schemas']['ActionList'];
export type Actor = components['schemas']['Actor'];
export type AdminKey = components['schemas']['AdminKey'];
export type AdminKeyList = components['schemas']['AdminKeyList'];
export type Allowance = components['schemas']['Allowance'];
export type Attempt = components['schemas']['Attempt'];
export type AttemptList = components['schemas']['AttemptList'];
export type Attribute = components['schemas']['Attribute'];
export type AttributeDefinition = components['schemas']['AttributeDefinition'];
export type AttributeList = components['schemas']['AttributeList'];
export type Branding = components['schemas']['Branding'];
export type Client = components['schemas']['Client'];
export type ClientConnectedEvent = components['schemas']['ClientConnectedEvent'];
export type ClientCreatedEvent = components['schemas']['ClientCreatedEvent'];
export type ClientDeletedEvent = components['schemas']['ClientDeletedEvent'];
export type ClientDeletingEvent = components['schemas']['ClientDeletingEvent'];
export type ClientFailingEvent = components['schemas']['ClientFailingEvent'];
export type ClientFailure = components['schemas']['ClientFailure'];
export type ClientList = components['schemas']['ClientList'];
export type ClientRecoveredEvent = components['schemas']['ClientRecoveredEvent'];
export type ClientResourceTransferredEvent = components['schemas']['ClientResourceTransferredEvent'];
export type ClientSnapshot = components['schemas']['ClientSnapshot'];
export type ClientUpdate = components['schemas']['ClientUpdate'];
export type ClientUpdatedEvent = components['schemas']['ClientUpdatedEvent'];
export type Cursor = components['schemas']['Cursor'];
export type Delivery = components['schemas']['Delivery'];
export type EndedSessions = components['schemas']['EndedSessions'];
export type Erasure = components['schemas']['Erasure'];
export type ErasureList = components['schemas']['ErasureList'];
export type Event = components['schemas']['Event'];
export type EventEnvelope = components['schemas']['EventEnvelope'];
export type EventPage = components['schemas']['EventPage'];
export type Failure = components['schemas']['Failure'];
export type GoogleDryRun = components['schemas']['GoogleDryRun'];
export type GoogleGroup = components['schemas']['GoogleGroup'];
export type GoogleGroupList = components['schemas']['GoogleGroupList'];
export type GoogleSource = components['schemas']['GoogleSource'];
export type GoogleSourceInput = components['schemas']['GoogleSourceInput'];
export type Group = components['schemas']['Group'];
export type GroupCreatedEvent = components['schemas']['GroupCreatedEvent'];
export type GroupDeletedEvent = components['schemas']['GroupDeletedEvent'];
export type GroupList = components['schemas']['GroupList'];
export type GroupMemberAddedEvent = components['schemas']['GroupMemberAddedEvent'];
export type GroupMemberRemovedEvent = components['schemas']['GroupMemberRemovedEvent'];
export type GroupMetadataChangedEvent = components['schemas']['GroupMetadataChangedEvent'];
export type GroupRoles = components['schemas']['GroupRoles'];
export type GroupRolesChangedEvent = components['schemas']['GroupRolesChangedEvent'];
export type GroupRolesList = components['schemas']['GroupRolesList'];
export type GroupUpdatedEvent = components['schemas']['GroupUpdatedEvent'];
export type Guard = components['schemas']['Guard'];
export type HeldKeyring = components['schemas']['HeldKeyring'];
export type HeldKeyringList = components['schemas']['HeldKeyringList'];
export type Hour = components['schemas']['Hour'];
export type HourList = components['schemas']['HourList'];
export type Introspection = components['schemas']['Introspection'];
export type Invitation = components['schemas']['Invitation'];
export type Job = components['schemas']['Job'];
export type JobList = components['schemas']['JobList'];
export type Keyring = components['schemas']['Keyring'];
export type KeyringCreatedEvent = components['schemas']['KeyringCreatedEvent'];
export type KeyringDeletedEvent = components['schemas']['KeyringDeletedEvent'];
export type KeyringGrantAddedEvent = components['schemas']['KeyringGrantAddedEvent'];
export type KeyringGrantRemovedEvent = components['schemas']['KeyringGrantRemovedEvent'];
export type KeyringList = components['schemas']['KeyringList'];
export type KeyringMember = components['schemas']['KeyringMember'];
export type KeyringMemberList = components['schemas']['KeyringMemberList'];
export type KeyringRotatedEvent = components['schemas']['KeyringRotatedEvent'];
export type KeyringSnapshot = components['schemas']['KeyringSnapshot'];
export type KeyringWrappedEvent = components['schemas']['KeyringWrappedEvent'];
export type LinkedObject = components['schemas']['LinkedObject'];
export type Mapping = components['schemas']['Mapping'];
export type Member = components['schemas']['Member'];
export type MemberList = components['schemas']['MemberList'];
export type Metadata = components['schemas']['Metadata'];
export type Named = components['schemas']['Named'];
export type NewAdminKey = components['schemas']['NewAdminKey'];
export type NewClient = components['schemas']['NewClient'];
export type NewOrganization = components['schemas']['NewOrganization'];
export type NewSession = components['schemas']['NewSession'];
export type NewSetupLink = components['schemas']['NewSetupLink'];
export type NewToken = components['schemas']['NewToken'];
export type NewTrust = components['schemas']['NewTrust'];
export type NewWebhook = components['schemas']['NewWebhook'];
export type Next = components['schemas']['Next'];
export type OnlyId = components['schemas']['OnlyId'];
export type Organization = components['schemas']['Organization'];
export type OrganizationCreatedEvent = components['schemas']['OrganizationCreatedEvent'];
export type OrganizationDeletedEvent = components['schemas']['OrganizationDeletedEvent'];
export type OrganizationErasedEvent = components['schemas']['OrganizationErasedEvent'];
export type OrganizationJobFailingEvent = components['schemas']['OrganizationJobFailingEvent'];
export type OrganizationList = components['schemas']['OrganizationList'];
export type OrganizationRef = components['schemas']['OrganizationRef'];
export type OrganizationRemovalsAllowedEvent = components['schemas']['OrganizationRemovalsAllowedEvent'];
export type OrganizationRemovalsBlockedEvent = components['schemas']['OrganizationRemovalsBlockedEvent'];
export type OrganizationSnapshot = components['schemas']['OrganizationSnapshot'];
export type OrganizationUpdate = components['schemas']['OrganizationUpdate'];
export type OrganizationUpdatedEvent = components['schemas']['OrganizationUpdatedEvent'];
export type Password = components['schemas']['Password'];
export type PingEvent = components['schemas']['PingEvent'];
export type Previous = components['schemas']['Previous'];
export type PreviousRoles = components['schemas']['PreviousRoles'];
export type Problem = components['schemas']['Problem'];
export type Profile = components['schemas']['Profile'];
export type PublicKey = components['schemas']['PublicKey'];
export type Receipt = components['schemas']['Receipt'];
export type ReceiptKeyring = components['schemas']['ReceiptKeyring'];
export type ReceiptList = components['schemas']['ReceiptList'];
export type ReceiptWebhook = components['schemas']['ReceiptWebhook'];
export type Replay = components['schemas']['Replay'];
export type Request = components['schemas']['Request'];
export type RequestList = components['schemas']['RequestList'];
export type Role = components['schemas']['Role'];
export type RoleDefinition = components['schemas']['RoleDefinition'];
export type RoleIds = components['schemas']['RoleIds'];
export type RoleList = components['schemas']['RoleList'];
export type Roles = components['schemas']['Roles'];
export type Rotation = components['schemas']['Rotation'];
export type Schema = components['schemas']['Schema'];
export type SchemaList = components['schemas']['SchemaList'];
export type ScimAddress = components['schemas']['ScimAddress'];
export type ScimEnterpriseUser = components['schemas']['ScimEnterpriseUser'];
export type ScimGroup = components['schemas']['ScimGroup'];
export type ScimGroupLink = components['schemas']['ScimGroupLink'];
export type ScimMeta = components['schemas']['ScimMeta'];
export type ScimName = components['schemas']['ScimName'];
export type ScimUser = components['schemas']['ScimUser'];
export type ScimValue = components['schemas']['ScimValue'];
export type Sequence = components['schemas']['Sequence'];
export type Session = components['schemas']['Session'];
export type SessionList = components['schemas']['SessionList'];
export type Settings = components['schemas']['Settings'];
export type SetupLink = components['schemas']['SetupLink'];
export type SetupLinkList = components['schemas']['SetupLinkList'];
export type ShortEvent = components['schemas']['ShortEvent'];
export type SignalType = components['schemas']['SignalType'];
export type SigningKey = components['schemas']['SigningKey'];
export type SigningKeyList = components['schemas']['SigningKeyList'];
export type Skip = components['schemas']['Skip'];
export type SyncApproval = components['schemas']['SyncApproval'];
export type SyncChange = components['schemas']['SyncChange'];
export type SyncCounts = components['schemas']['SyncCounts'];
export type SyncProblem = components['schemas']['SyncProblem'];
export type SyncReport = components['schemas']['SyncReport'];
export type SyncRun = components['schemas']['SyncRun'];
export type SyncRunList = components['schemas']['SyncRunList'];
export type Token = components['schemas']['Token'];
export type TokenBody = components['schemas']['TokenBody'];
export type TokenExpiringEvent = components['schemas']['TokenExpiringEvent'];
export type TokenIssuedEvent = components['schemas']['TokenIssuedEvent'];
export type TokenList = components['schemas']['TokenList'];
export type TokenRevokedEvent = components['schemas']['TokenRevokedEvent'];
export type TokenSnapshot = components['schemas']['TokenSnapshot'];
export type Transfer = components['schemas']['Transfer'];
export type Trust = components['schemas']['Trust'];
export type Upload = components['schemas']['Upload'];
export type UploadForm = components['schemas']['UploadForm'];
export type UploadedFile = components['schemas']['UploadedFile'];
export type User = components['schemas']['User'];
export type UserCreatedEvent = components['schemas']['UserCreatedEvent'];
export type UserDeactivatedEvent = components['schemas']['UserDeactivatedEvent'];
export type UserDeprovisionedEvent = components['schemas']['UserDeprovisionedEvent'];
export type UserErasedEvent = components['schemas']['UserErasedEvent'];
export type UserIds = components['schemas']['UserIds'];
export type UserInvitationAcceptedEvent = components['schemas']['UserInvitationAcceptedEvent'];
export type UserInvitationCancelledEvent = components['schemas']['UserInvitationCancelledEvent'];
export type UserInvitedEvent = components['schemas']['UserInvitedEvent'];
export type UserList = components['schemas']['UserList'];
export type UserMetadataChangedEvent = components['schemas']['UserMetadataChangedEvent'];
export type UserPasswordChangedEvent = components['schemas']['UserPasswordChangedEvent'];
export type UserProfileChangedEvent = components['schemas']['UserProfileChangedEvent'];
export type UserPublicKeyRegisteredEvent = components['schemas']['UserPublicKeyRegisteredEvent'];
export type UserReactivatedEvent = components['schemas']['UserReactivatedEvent'];
export type UserReassignedEvent = components['schemas']['UserReassignedEvent'];
export type UserRolesChangedEvent = components['schemas']['UserRolesChangedEvent'];
export type UserSessionRevokedEvent = components['schemas']['UserSessionRevokedEvent'];
export type UserSessionsRevokedEvent = components['schemas']['UserSessionsRevokedEvent'];
export type UserUpdatedEvent = components['schemas']['UserUpdatedEvent'];
export type Verdict = components['schemas']['Verdict'];
export type Webhook = components['schemas']['Webhook'];
export type WebhookList = components['schemas']['WebhookList'];
export type WebhookUpdate = components['schemas']['WebhookUpdate'];
export type Wrap = components['schemas']['Wrap'];
export type ResponseBadRequest = components['responses']['BadRequest'];
export type ResponseConflict = components['responses']['Conflict'];
export type ResponseEvent = components['responses']['Event'];
export type ResponseForbidden = components['responses']['Forbidden'];
export type ResponseGone = components['responses']['Gone'];
export type ResponseNotFound = components['responses']['NotFound'];
export type ResponseProblem = components['responses']['Problem'];
export type ResponseUnauthorized = components['responses']['Unauthorized'];
export type ResponseUnavailable = components['responses']['Unavailable'];
export type ParameterAfter = components['parameters']['after'];
export type ParameterAt = components['parameters']['at'];
export type ParameterAttribute = components['parameters']['attribute'];
export type ParameterClient = components['parameters']['client'];
export type ParameterClientFilter = components['parameters']['clientFilter'];
export type ParameterExternalId = components['parameters']['externalId'];
export type ParameterFailing = components['parameters']['failing'];
export type ParameterFilter = components['parameters']['filter'];
export type ParameterHours = components['parameters']['hours'];
export type ParameterId = components['parameters']['id'];
export type ParameterKind = components['parameters']['kind'];
export type ParameterLast = components['parameters']['last'];
export type ParameterLimit = components['parameters']['limit'];
export type ParameterMethod = components['parameters']['method'];
export type ParameterOrganizationExternalId = components['parameters']['organizationExternalId'];
export type ParameterOther = components['parameters']['other'];
export type ParameterPending = components['parameters']['pending'];
export type ParameterResource = components['parameters']['resource'];
export type ParameterRole = components['parameters']['role'];
export type ParameterSearch = components['parameters']['search'];
export type ParameterSequence = components['parameters']['sequence'];
export type ParameterSlug = components['parameters']['slug'];
export type ParameterSource = components['parameters']['source'];
export type ParameterStatus = components['parameters']['status'];
export type ParameterType = components['parameters']['type'];
export type ParameterUrn = components['parameters']['urn'];
export type ParameterUserName = components['parameters']['userName'];
export type ParameterWait = components['parameters']['wait'];
export type $defs = Record<string, never>;
export interface operations {
    getActivityForAll: {
        parameters: {
            query?: {
                /** @description How many hours */
                hours?: components["parameters"]["hours"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HourList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listAdminKeys: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminKeyList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    issueAdminKey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewAdminKey"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminKey"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    revokeAdminKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listAttributes: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttributeList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getAttribute: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A custom attribute's name */
                name: components["parameters"]["attribute"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attribute"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setAttribute: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A custom attribute's name */
                name: components["parameters"]["attribute"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AttributeDefinition"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attribute"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteAttribute: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A custom attribute's name */
                name: components["parameters"]["attribute"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listActionsForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActionList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getBranding: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Branding"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setBranding: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Branding"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Branding"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteBranding: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listErasuresForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Only those that are not completed */
                pending?: components["parameters"]["pending"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErasureList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getErasureForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Erasure"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listEventsForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Start with the newest N events */
                last?: components["parameters"]["last"];
                /** @description Types or patterns with commas between */
                type?: components["parameters"]["type"];
                /** @description Seconds to wait for an event. More than 60 counts as 60 */
                wait?: components["parameters"]["wait"];
                /** @description The id of a subject or a member */
                resource?: components["parameters"]["resource"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getEventForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An event's sequence */
                sequence: components["parameters"]["sequence"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Event"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    acceptInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Acceptance"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            410: components["responses"]["Gone"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    inspectInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TokenBody"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            410: components["responses"]["Gone"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listJobsForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Only those whose last attempt failed */
                failing?: components["parameters"]["failing"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    retryJobForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A job's kind. The id is its subject */
                kind: components["parameters"]["kind"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getDescription: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
            "4XX": components["responses"]["Problem"];
            default: components["responses"]["Problem"];
        };
    };
    listOrganizations: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Only the organization with this externalId */
                externalId?: components["parameters"]["organizationExternalId"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrganizationList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createOrganization: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewOrganization"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Organization"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getOrganization: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Organization"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteOrganization: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    /** @description The URL of the erasure's status */
                    Location?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    updateOrganization: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrganizationUpdate"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Organization"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getActivity: {
        parameters: {
            query?: {
                /** @description How many hours */
                hours?: components["parameters"]["hours"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HourList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    findAlias: {
        parameters: {
            query?: {
                /** @description Give this or externalId */
                userName?: components["parameters"]["userName"];
                /** @description Give this or userName */
                externalId?: components["parameters"]["externalId"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An alias source */
                source: components["parameters"]["source"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listActions: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActionList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listClients: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClientList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createClient: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewClient"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Client"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getClient: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Client"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteClient: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Client"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    updateClient: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ClientUpdate"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Client"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getGoogleSource: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GoogleSource"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setGoogleSource: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GoogleSourceInput"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GoogleSource"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    removeGoogleSource: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    dryRunGoogleSync: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["GoogleDryRun"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SyncRun"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listGoogleGroups: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GoogleGroupList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    requestGoogleSync: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The run will be among the client's syncs once it has ended */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    applyImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Upload"];
                "multipart/form-data": components["schemas"]["UploadForm"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SyncReport"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    previewImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Upload"];
                "multipart/form-data": components["schemas"]["UploadForm"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SyncReport"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listSyncs: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SyncRunList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    approveSync: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SyncApproval"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    transferResources: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A client's id or name */
                client: components["parameters"]["client"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Transfer"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listDeprovisioned: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReceiptList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listErasures: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Only those that are not completed */
                pending?: components["parameters"]["pending"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErasureList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getErasure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Erasure"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listEvents: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Start with the newest N events */
                last?: components["parameters"]["last"];
                /** @description Types or patterns with commas between */
                type?: components["parameters"]["type"];
                /** @description Seconds to wait for an event. More than 60 counts as 60 */
                wait?: components["parameters"]["wait"];
                /** @description The id of a subject or a member */
                resource?: components["parameters"]["resource"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An event's sequence */
                sequence: components["parameters"]["sequence"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Event"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listGroups: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Text to look for in any letter case */
                search?: components["parameters"]["search"];
                /** @description A SCIM filter */
                filter?: components["parameters"]["filter"];
                /** @description A client's id or name */
                client?: components["parameters"]["clientFilter"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getGroup: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "01a29102-6e85-7f40-b1a9-7c2d03e6f917",
                     *       "clientId": "01a29102-8d69-7c73-ae05-94b7f3c8d140",
                     *       "resource": {
                     *         "schemas": [
                     *           "urn:ietf:params:scim:schemas:core:2.0:Group"
                     *         ],
                     *         "id": "01a29102-6e85-7f40-b1a9-7c2d03e6f917",
                     *         "displayName": "Engineering"
                     *       }
                     *     }
                     */
                    "application/json": components["schemas"]["Group"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    linkGroup: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LinkedObject"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    unlinkGroup: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listMembers: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setGroupMetadata: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Metadata"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setGroupRoles: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Roles"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getGuard: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guard"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    allowRemovals: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Allowance"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guard"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listJobs: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Only those whose last attempt failed */
                failing?: components["parameters"]["failing"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    retryJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A job's kind. The id is its subject */
                kind: components["parameters"]["kind"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listKeyrings: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyringList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Named"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Keyring"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Keyring"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listGrants: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    grantKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    ungrantKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listKeyringMembers: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyringMemberList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    rotateKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Keyring"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getMapping: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Mapping"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setMapping: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Mapping"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Mapping"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listRequests: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Text to look for in any letter case */
                search?: components["parameters"]["search"];
                /** @description Like 409 or 4xx or failed */
                status?: components["parameters"]["status"];
                /** @description An HTTP method */
                method?: components["parameters"]["method"];
                /** @description A client's id or name */
                client?: components["parameters"]["clientFilter"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RequestList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getRequest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Request"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listGroupRoles: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupRolesList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listSchemas: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SchemaList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    registerSchema: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Schema"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Schema"];
                };
            };
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Schema"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    removeSchema: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description A schema's id */
                urn: components["parameters"]["urn"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    introspectSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TokenBody"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Introspection"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listSetupLinks: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SetupLinkList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createSetupLink: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["NewSetupLink"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SetupLink"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    revokeSetupLink: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listTokens: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    issueToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewToken"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Token"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Token"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    revokeToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Text to look for in any letter case */
                search?: components["parameters"]["search"];
                /** @description A SCIM filter */
                filter?: components["parameters"]["filter"];
                /** @description A client's id or name */
                client?: components["parameters"]["clientFilter"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getUser: {
        parameters: {
            query?: {
                /** @description Show the user as it was then */
                at?: components["parameters"]["at"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21",
                     *       "status": "active",
                     *       "clientId": "01a29102-8d69-7c73-ae05-94b7f3c8d140",
                     *       "profile": {
                     *         "userName": "ada@example.com",
                     *         "email": "ada@example.com",
                     *         "firstName": "Ada",
                     *         "lastName": "Lovelace",
                     *         "displayName": "Ada Lovelace",
                     *         "active": true,
                     *         "role": "admin",
                     *         "roles": [
                     *           "admin",
                     *           "member"
                     *         ],
                     *         "custom": {
                     *           "jobTitle": "Analyst",
                     *           "costCenter": null
                     *         }
                     *       },
                     *       "resource": {
                     *         "schemas": [
                     *           "urn:ietf:params:scim:schemas:core:2.0:User"
                     *         ],
                     *         "id": "01a29102-2f4c-7b1e-8a53-6e0c1d9b7f21",
                     *         "userName": "ada@example.com",
                     *         "name": {
                     *           "givenName": "Ada",
                     *           "familyName": "Lovelace"
                     *         },
                     *         "title": "Analyst",
                     *         "active": true
                     *       }
                     *     }
                     */
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    eraseUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    /** @description The URL of the erasure's status */
                    Location?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listUserEvents: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
                /** @description Start with the newest N events */
                last?: components["parameters"]["last"];
                /** @description Types or patterns with commas between */
                type?: components["parameters"]["type"];
                /** @description Seconds to wait for an event. More than 60 counts as 60 */
                wait?: components["parameters"]["wait"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    inviteUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listHeldKeyrings: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldKeyringList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getHeldKeyring: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldKeyring"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    linkUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LinkedObject"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    unlinkUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setUserMetadata: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Metadata"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    registerPublicKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PublicKey"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getReceipt: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Receipt"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getUserRoles: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Roles"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listSessions: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    issueSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["NewSession"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    revokeSessions: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    revokeSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
                /** @description The id of what the path names last */
                other: components["parameters"]["other"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    verifyPassword: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Password"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Verdict"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listWebhooks: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewWebhook"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    updateWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookUpdate"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listAttempts: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttemptList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    pauseWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    pingWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attempt"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    replayWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Replay"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    resumeWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    rotateWebhookSecret: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Rotation"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    skipEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The organization's slug */
                slug: components["parameters"]["slug"];
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Skip"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listRoles: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoleList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getRole: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A role's id */
                role: components["parameters"]["role"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Role"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    setRole: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A role's id */
                role: components["parameters"]["role"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RoleDefinition"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Role"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteRole: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description A role's id */
                role: components["parameters"]["role"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listSigningKeys: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SigningKeyList"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    rotateSigningKey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SigningKey"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    removeSigningKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listWebhooksForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    createWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewWebhook"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    getWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    deleteWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    updateWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookUpdate"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    listAttemptsForAll: {
        parameters: {
            query?: {
                /** @description The next of the page before */
                after?: components["parameters"]["after"];
                /** @description More than 1000 counts as 1000 */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttemptList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    pauseWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    pingWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attempt"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    replayWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Replay"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    resumeWebhookForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    rotateWebhookSecretForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Rotation"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
    skipEventForAll: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description An id */
                id: components["parameters"]["id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Skip"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
            default: components["responses"]["Problem"];
        };
    };
}
