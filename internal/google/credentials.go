package google

import (
	"encoding/json"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/secrets"
)

// Credentials is what one customer has given for their Workspace. The key and the admin
// are sealed as one, so that nobody who lacks the key can aim it at another Workspace.
type Credentials struct {
	serviceAccount
	// Admin is the address of the user whom the service account acts as.
	Admin string `json:"admin"`
}

// serviceAccount is all that is kept of a key file. The file's addresses, such as token_uri, are a customer's text, and are never read.
type serviceAccount struct {
	Type  string `json:"type"`
	Email string `json:"client_email"`
	// ClientID is what the Admin console asks for when it delegates.
	ClientID   string `json:"client_id"`
	KeyID      string `json:"private_key_id"`
	PrivateKey string `json:"private_key"`
}

const (
	// maxKeyFile is several times the size of Google's. It also bounds the cost of signing.
	maxKeyFile = 8 << 10
	maxAddress = 254
)

// ParseCredentials checks a key file and an admin's address, without asking Google.
func ParseCredentials(keyFile []byte, admin string) (Credentials, error) {
	c := Credentials{Admin: admin}
	if len(keyFile) > maxKeyFile || json.Unmarshal(keyFile, &c.serviceAccount) != nil || c.Type != "service_account" {
		return c, model.Invalid.Errorf("the key must be the JSON file that Google Cloud gives for a service account, whose type is service_account")
	}
	if _, err := jwt.ParseRSAPrivateKeyFromPEM([]byte(c.PrivateKey)); err != nil || !isAccountAddress(c.Email) {
		return c, model.Invalid.Errorf("the key file's private_key or client_email is missing or damaged; create a new key")
	}
	if !isAccountAddress(admin) || admin == c.Email {
		return c, model.Invalid.Errorf("the admin's address must be that of an administrator of the Workspace, such as admin@example.com")
	}
	return c, nil
}

func isAccountAddress(text string) bool { return len(text) <= maxAddress && model.IsAddress(text) }

func sealContext(clientID string) string { return "google source " + clientID }

// Seal returns the form in which a client's source holds them.
func (c Credentials) Seal(master secrets.MasterKey, clientID string) (string, error) {
	plain, err := json.Marshal(c)
	if err != nil {
		return "", err
	}
	return master.Seal(sealContext(clientID), plain)
}

// Open reverses [Credentials.Seal].
func Open(master secrets.MasterKey, clientID string, source model.GoogleSource) (c Credentials, err error) {
	plain, err := master.Open(sealContext(clientID), source.Sealed)
	if err != nil {
		return c, err
	}
	err = json.Unmarshal(plain, &c)
	return c, err
}
