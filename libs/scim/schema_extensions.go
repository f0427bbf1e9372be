package scim

// EnterpriseURN names the enterprise user extension.
const EnterpriseURN = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User"

const (
	linkedObjectURN = "urn:ietf:params:scim:schemas:pam:1.0:LinkedObject"
	customURN       = "urn:scim:schemas:extension:custom:2.0"
)

var managerAttribute = attribute(Complex, "manager", "The user's manager.",
	text("value", "The manager's id. A userName is turned into the id; anything else is kept as sent.").exact(),
	reference("$ref", "The manager's URL. Filled in when value names a user.", "User"),
	text("displayName", "The manager's displayName. Filled in when value names a user.").advertised(readOnly),
)

var enterpriseSchema = Schema{
	ID: EnterpriseURN, Name: "EnterpriseUser", Description: "Where a user stands in a company.",
	Attributes: []*Attribute{
		text("employeeNumber", "The number the employer knows the person by."),
		text("costCenter", "The cost center."),
		text("organization", "The company or legal entity."),
		text("division", "The division."),
		text("department", "The department."),
		managerAttribute,
	},
}

var metadataSchema = Schema{
	ID: "urn:ietf:params:scim:schemas:extension:vault:2.0:Metadata", Name: "Metadata",
	Description: "Free-form keys and values.",
	Attributes: []*Attribute{
		list("items", "The entries.", text("key", "The entry's name.").exact(), text("value", "The entry's text.").exact()),
	},
}

var indigoSchema = Schema{
	ID: "urn:indigo-dc:scim:schemas:IndigoUser", Name: "IndigoUser",
	Description: "Identities and keys linked to a user.",
	Attributes: []*Attribute{
		list("oidcIds", "OpenID Connect identities.",
			text("issuer", "The provider that issued the identity.").exact(),
			text("subject", "The user's subject at that provider.").exact()),
		list("samlIds", "SAML identities.",
			text("idpId", "The identity provider's entity id.").exact(),
			text("userId", "The user's identifier at that provider.").exact()),
		list("sshKeys", "SSH public keys.", displayLabel(), primaryFlag(), text("value", "The public key.").exact()),
	},
}

var linkedObjectSchema = Schema{
	ID: linkedObjectURN, Name: "LinkedObject",
	Description: "The record in another system that this resource mirrors. Set through the admin API.",
	Attributes: []*Attribute{
		text("source", "The other system.").mutable(readOnly),
		text("nativeIdentifier", "The record's identifier there.").mutable(readOnly),
	},
}

var customSchema = Schema{
	ID: customURN, Name: "Custom", Description: "Accepts any attribute, and keeps its JSON type.",
	Attributes: []*Attribute{},
}
