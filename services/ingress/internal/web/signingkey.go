package web

import (
	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// KeysPath is where the signing keys are published.
const KeysPath = "/.well-known/jwks.json"

// SigningKeys returns the published keys. The first is made when it is first needed.
func (x *Admin) SigningKeys() ([]model.SigningKey, error) {
	keys, err := x.View.SigningKeys(x.Ctx())
	if err != nil || len(keys) > 0 {
		return keys, err
	}
	if err := x.AddSigningKey(model.Actor{Type: model.BySystem}); err != nil {
		return nil, err
	}
	return x.View.SigningKeys(x.Ctx())
}

// AddSigningKey makes the key that signs from now on. The system adds only the first.
func (x *Admin) AddSigningKey(by model.Actor) (err error) {
	cmd := command.AddSigningKey{Key: model.SigningKey{ID: model.NewID()}, OnlyFirst: by.Type == model.BySystem}
	if cmd.Key.Public, cmd.Key.Sealed, err = x.MasterKey.NewSigningKey(cmd.Key.ID); err != nil {
		return err
	}
	return x.Await(command.Request{Actor: by, Command: cmd})
}
