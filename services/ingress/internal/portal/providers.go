package portal

import (
	"html/template"

	"github.com/rollcall/rollcall/services/ingress/internal/pages"
)

// provider is how to connect one identity provider. docs/guides/identity-providers.md says the same to operators.
type provider struct {
	Slug, Summary string
	Steps         []template.HTML
	Note          string
	// OAuth is set if the provider can also take OAuth client credentials.
	OAuth bool
	// Federation is set if it can use workload identity federation, and Signals if it can sign users out.
	Federation, Signals bool
}

// Name returns what its maker calls it.
func (p provider) Name() string { return pages.ProviderName(p.Slug) }

// anyProvider is the slug of the steps that name no provider.
const anyProvider = "other"

var providers = []provider{
	{
		Slug: "okta", Summary: "A SAML app with SCIM provisioning", Signals: true,
		Steps: []template.HTML{
			"Open your app in the Admin Console. Under <b>General</b>, turn on SCIM provisioning.",
			"Under <b>Provisioning</b>, enter the SCIM URL as the base URL, and <code>userName</code> as the unique identifier.",
			"Choose <b>HTTP Header</b> authentication, enter the token, and test the connection.",
			"Under <b>To App</b>, turn on creating, updating and deactivating users.",
			"Assign people, and add groups under <b>Push Groups</b>.",
		},
		Note: "Okta deactivates users and never deletes them.",
	},
	{
		Slug: "entra", Summary: "Formerly Azure Active Directory", OAuth: true, Federation: true,
		Steps: []template.HTML{
			"Under <b>Enterprise applications</b>, open your application, or create your own (non-gallery).",
			"Under <b>Provisioning</b>, choose automatic provisioning.",
			"Enter the SCIM URL as <b>Tenant URL</b> and the token as <b>Secret Token</b>, or else the OAuth client credentials.",
			"Choose <b>Test Connection</b>, and save.",
			"Assign users and groups, and start provisioning.",
		},
		Note: "Entra sends changes in cycles, about 40 minutes apart. Provision on demand sends one user at once.",
	},
	{Slug: "google", Summary: "Read with a service account"}, // It has a page of its own.
	{
		Slug: "onelogin", Summary: "The SCIM Provisioner app",
		Steps: []template.HTML{
			"Add the app <b>SCIM Provisioner with SAML</b>, in a SCIM v2 variant.",
			"Under <b>Configuration</b>, enter the <b>SCIM Base URL</b> and the <b>SCIM Bearer Token</b>, and choose <b>Enable</b>.",
			"Under <b>Provisioning</b>, turn provisioning on, and choose whether a removed user is suspended or deleted.",
			"To send groups, include the <b>Groups</b> parameter in provisioning, and add a rule that fills it.",
		},
	},
	{
		Slug: "jumpcloud", Summary: "Identity Management in an SSO application",
		Steps: []template.HTML{
			"Open the SSO application’s <b>Identity Management</b> tab, and choose SCIM 2.0.",
			"Enter the SCIM URL as <b>Base URL</b>, the token as <b>Token Key</b>, and a test user’s email that is not in use.",
			"Choose <b>Test Connection</b>, turn on group management, and choose <b>Activate</b>.",
			"Bind user groups to the application.",
		},
		Note: "The connection test creates and deletes a real user and group.",
	},
	{
		Slug: "authentik", Summary: "A backchannel SCIM provider",
		Steps: []template.HTML{
			"Create a <b>SCIM Provider</b> with the SCIM URL and the token, in the default compatibility mode.",
			"Add it to the application as a backchannel provider.",
			"Run a sync from the provider’s page.",
		},
	},
	{
		Slug: ldapProvider, Summary: "A command that you run in your own network",
		Steps: []template.HTML{
			"Ask whoever sent your setup link for the <code>rollcall</code> program. Put it on a Linux or macOS machine that can reach your directory.",
			"Create an account in the directory that may read users and groups. Its password is sent only to the directory.",
			"In the command, enter your own password, server, account and base. If a private authority issued the server’s certificate, add <code>--ca-file</code>.",
			"Run it, and check the changes that it lists. With <code>--dry-run</code>, it makes none.",
			"Replace <code>--dry-run</code> with <code>--every 15m</code>, and keep it running as a service.",
		},
		Note: "Whoever is disabled or missing in the directory is deactivated, and never deleted.",
	},
	{
		Slug: anyProvider, Summary: "Any other provider or HR system", OAuth: true,
		Steps: []template.HTML{
			"Enter the SCIM URL as the base URL, without <code>/Users</code> on its end.",
			"Choose bearer token authentication and enter the token, or else the OAuth client credentials.",
			"Match users by <code>userName</code>, and groups by <code>displayName</code>.",
			"Test the connection, and start provisioning.",
		},
	},
}
