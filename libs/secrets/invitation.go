package secrets

import "strings"

// InvitationLink is what the token in an invitation's link says.
type InvitationLink struct {
	OrgID, UserID, InvitationID string
}

const invitationContext = "invitation"

// SealInvitation returns the link's token. It is stored nowhere, and is the same each
// time, so a mail that is sent twice after a crash has one link.
func (k MasterKey) SealInvitation(link InvitationLink) (string, error) {
	return k.Seal(invitationContext, []byte(link.OrgID+" "+link.UserID+" "+link.InvitationID))
}

// OpenInvitation reverses [MasterKey.SealInvitation].
func (k MasterKey) OpenInvitation(token string) (InvitationLink, error) {
	plain, err := k.Open(invitationContext, token)
	parts := strings.Fields(string(plain))
	if err != nil || len(parts) != 3 {
		return InvitationLink{}, ErrBrokenSeal
	}
	return InvitationLink{parts[0], parts[1], parts[2]}, nil
}

// InvitationKey returns the fingerprint of the key that sealed a link's token, or "" if none did.
func (k MasterKey) InvitationKey(token string) string {
	for _, r := range *k.roots {
		if _, err := r.open(invitationContext, token); err == nil {
			return r.fingerprint()
		}
	}
	return ""
}
