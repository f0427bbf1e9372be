package pack_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
)

var noon = time.Date(2030, 1, 1, 12, 0, 0, 1000, time.UTC)

func packed(t *testing.T, through uint64, records ...event.Record) (packs []pack.Pack) {
	packer := pack.NewPacker(0, func(p pack.Pack) error {
		packs = append(packs, p)
		return nil
	})
	for _, record := range records {
		entry, err := pack.NewEntry(record)
		if err := errors.Join(err, packer.Add(entry)); err != nil {
			t.Fatal(err)
		}
	}
	if err := packer.Flush(through); err != nil {
		t.Fatal(err)
	}
	return packs
}

var sample = []event.Record{
	{
		Position: 2, Time: noon, OrgID: "o", CommandID: "c", Subject: "u", Actor: model.Actor{Type: model.ByToken, ID: "t"}, Trace: "trace",
		Event: event.PasswordChanged{ID: "u", Hash: "é"},
	},
	{Position: 300, CommandID: "d", Event: event.WebhookDeleted{ID: "w"}},
}

// stored is the sample as format 2 has it. Never change it.
const stored = "KLUv/QQAyQMABICF5I0O0A8CKnVzZXIucGFzc3dvcmRfY2hhbmdlZAJvAmMCdQp0b2tlbgJ0CnRyYWNlAnUseyJpZCI6InUiLCJoYXNoIjoiw6kifdQE/9uP+c4DAAIed2ViaG9vay5kZWxldGVkAAJkAAAAAAAUeyJpZCI6IncifX6byM4="

func TestPackGivesBackWhatWasPutInAndWhatFormat2HasStored(t *testing.T) {
	data, _ := base64.StdEncoding.DecodeString(stored)
	for _, p := range []pack.Pack{packed(t, 305, sample...)[0], {Through: 305, Data: data}} {
		entries, err := p.Entries()
		if err != nil || len(entries) != 2 || p.Through != 305 || entries[0].Person != "u" || entries[1].Person != "" {
			t.Fatalf("got %+v, %v", entries, err)
		}
		for i, entry := range entries {
			if got, err := entry.Decode(); err != nil || !cmp.Equal(got, sample[i]) {
				t.Errorf("got %+v, %v", got, err)
			}
		}
	}
}

func TestPacksEndBetweenCommandsAndTheMasterKeyIsAlone(t *testing.T) {
	var records []event.Record
	for i := range uint64(1500) {
		records = append(records, event.Record{Position: i + 1, CommandID: fmt.Sprint(i / 7), Event: event.UserDeactivated{}})
	}
	records[1400].Event = event.MasterKeyChanged{}
	var got []string
	for _, p := range packed(t, 1500, records...) {
		got = append(got, fmt.Sprint(p.After, p.Through, p.Count, p.HasMasterKey))
	}
	if diff := cmp.Diff([]string{"0 1001 1001 false", "1001 1400 399 false", "1400 1407 7 true", "1407 1500 93 false"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestPackAccountsForPositionsThatHaveAllBeenLeftOut(t *testing.T) {
	packs := packed(t, 9)
	if entries, err := packs[0].Entries(); len(packs) != 1 || packs[0].Through != 9 || entries != nil || err != nil || packed(t, 0) != nil {
		t.Errorf("got %+v with %v, %v", packs, entries, err)
	}
}

func TestDamagedPackIsRefusedOrUnchanged(t *testing.T) {
	whole := packed(t, 305, sample...)[0]
	want, _ := whole.Entries()
	for bit := range 8 * len(whole.Data) {
		p := pack.Pack{Through: 305, Data: slices.Clone(whole.Data)}
		p.Data[bit/8] ^= 1 << (bit % 8)
		if got, err := p.Entries(); err == nil && !cmp.Equal(got, want) {
			t.Errorf("bit %d gives %+v", bit, got)
		}
	}
	for _, p := range []pack.Pack{{Through: 299, Data: whole.Data}, {Through: 305, Data: whole.Data[:len(whole.Data)-1]}} {
		if got, err := p.Entries(); err == nil {
			t.Errorf("got %+v", got)
		}
	}
}

func TestDictionaryIsAsItWasStored(t *testing.T) {
	if sum := crc32.ChecksumIEEE([]byte(pack.Dictionary)); sum != 808126395 {
		t.Errorf("its checksum is %d", sum)
	}
}
