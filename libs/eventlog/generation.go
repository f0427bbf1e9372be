package eventlog

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// These are entries of a generation's metadata.
const (
	// inForceKey is set on a copy once it has been switched to, and before its predecessor is deleted. Its value is the copy's size then.
	inForceKey = "rollcall.in_force"
	// surveyedKey holds the position up to which the copy has carried out erasures.
	surveyedKey = "rollcall.surveyed"
	// createdKey holds when generation 0 was created.
	createdKey = "rollcall.created"
)

// generation is a stream that holds a partition's log, or has held it, or is to.
type generation struct {
	jetstream.Stream
	partition model.Partition
	number    int
	numbering
	surveyed   uint64
	logCreated time.Time
	// superseded is closed once this process knows of a later generation in force.
	superseded chan struct{}
}

func generationName(p model.Partition, number int) string {
	if number == 0 {
		return nameIn(p, "LOG")
	}
	return fmt.Sprintf("%s_G%d", nameIn(p, "LOG"), number)
}

// logSubjects starts the subjects of all of a partition's generations.
func logSubjects(p model.Partition) string { return fmt.Sprintf("rollcall.log.%d.", p) }

func generationSubjects(p model.Partition, number int) string {
	return logSubjects(p) + strconv.Itoa(number) + "."
}

func (g *generation) name() string                { return g.CachedInfo().Config.Name }
func (g *generation) metadata() map[string]string { return g.CachedInfo().Config.Metadata }
func (g *generation) subject(topic string) string {
	return generationSubjects(g.partition, g.number) + topic
}

// logConfig is that of generation 0.
func (s *Streams) logConfig(p model.Partition, skips []skip) jetstream.StreamConfig {
	metadata := map[string]string{formatKey: logFormat}
	if own := numberingOf(p, skips).skips; len(own) > 0 {
		encoded, _ := json.Marshal(own) // Numbers cannot fail.
		metadata[skipsKey] = string(encoded)
	}
	return jetstream.StreamConfig{
		Name: generationName(p, 0), Description: "Rollcall's events. Private.",
		Subjects: []string{generationSubjects(p, 0) + "*"}, Storage: jetstream.FileStorage, Replicas: s.replicas,
		AllowAtomicPublish: true, DenyPurge: true, Metadata: metadata,
	}
}

func newGeneration(p model.Partition, number int, stream jetstream.Stream) (*generation, error) {
	g := &generation{Stream: stream, partition: p, number: number, numbering: numbering{start: p.Start()}, logCreated: stream.CachedInfo().Created, superseded: make(chan struct{})}
	if err := checkFormat(stream.CachedInfo().Config, logFormat, firstFormat, firstFormatWithSkips); err != nil {
		return nil, err
	}
	err := errors.Join(
		json.Unmarshal([]byte(cmp.Or(g.metadata()[skipsKey], "null")), &g.skips),
		json.Unmarshal([]byte(cmp.Or(g.metadata()[surveyedKey], "null")), &g.surveyed))
	if created := g.metadata()[createdKey]; created != "" {
		err = errors.Join(err, g.logCreated.UnmarshalText([]byte(created)))
	}
	if err != nil {
		return nil, fmt.Errorf("reading the metadata of %s: %w", g.name(), err)
	}
	return g, nil
}

func (s *Streams) openGeneration(ctx context.Context, p model.Partition, number int) (*generation, error) {
	stream, err := s.js.Stream(ctx, generationName(p, number))
	if err != nil {
		return nil, fmt.Errorf("opening the JetStream stream %s: %w", generationName(p, number), err)
	}
	return newGeneration(p, number, stream)
}

// generations returns the numbers of those that exist, highest first.
func (s *Streams) generations(ctx context.Context, p model.Partition) (numbers []int, err error) {
	names := s.js.StreamNames(ctx, jetstream.WithStreamListSubject(logSubjects(p)+">"))
	for name := range names.Name() {
		_, suffix, _ := strings.Cut(name, "_G")
		if number, _ := strconv.Atoi(suffix); name == generationName(p, number) {
			numbers = append(numbers, number)
		}
	}
	if err := names.Err(); err != nil {
		return nil, fmt.Errorf("listing the streams of the log: %w", err)
	}
	slices.Sort(numbers)
	slices.Reverse(numbers)
	return numbers, nil
}

// locate returns the latest generation that is marked as in force. That one may end by naming its successor.
// The error is [jetstream.ErrStreamNotFound] if there is no trace of the partition.
func (s *Streams) locate(ctx context.Context, p model.Partition) (*generation, error) {
	var before []int
	for again := false; ; again = true {
		numbers, err := s.generations(ctx, p)
		if err != nil {
			return nil, err
		}
		traces := len(numbers) > 0
		for _, number := range slices.Compact(append(slices.Clone(numbers), 0)) {
			switch g, err := s.openGeneration(ctx, p, number); {
			case errors.Is(err, jetstream.ErrStreamNotFound):
			case err != nil:
				return nil, err
			case g.metadata()[inForceKey] != "" || (number == 0 && g.metadata()[placeholderKey] == ""):
				return g, nil
			default:
				traces = true
			}
		}
		// Otherwise a switch may have come between the list and the look at each stream.
		if !traces {
			return nil, jetstream.ErrStreamNotFound
		} else if again && slices.Equal(numbers, before) {
			return nil, missingGeneration(p)
		}
		before = numbers
	}
}

func missingGeneration(p model.Partition) error {
	return fmt.Errorf("%w: the stream that continues %s is missing", ErrDiverged, generationName(p, 0))
}

// inCurrent calls read with the end of the log, and again if that generation was replaced meanwhile. Its stream may then have been gone.
func (l *Log) inCurrent(ctx context.Context, read func(logEnd) error) error {
	end, err := l.head.get(ctx)
	for err == nil {
		used, result := end.generation, read(end)
		if end, err = l.head.get(ctx); err == nil && end.generation == used {
			return result
		}
	}
	return err
}
