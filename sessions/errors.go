package sessions

import (
	"errors"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

var (
	// ErrDecided refuses a ballot after the verdict, until a [Continue] is recorded.
	ErrDecided = state.ErrDecided
	// ErrStale refuses a ballot other than the one in hand, as when the supervisor took back
	// a bundle while its clerk was pressing a key.
	ErrStale = state.ErrStale
	// ErrNotRecorded matches every [*NotRecordedError].
	ErrNotRecorded = errors.New("NOT RECORDED")
	// ErrCopyRefused matches the error of a second copy whose file must not be written over.
	ErrCopyRefused = journal.ErrCopyRefused
)

type (
	DamageError  = journal.DamageError // names the first line of a session file that cannot be trusted
	VerdictError = state.VerdictError  // refuses an [Event] that is Cautious, and would bring a verdict
)

// A NotRecordedError says why an event could not be written. The failure is permanent: the
// session takes no further event until it has been closed and resumed.
type NotRecordedError struct{ Cause error }

func (e *NotRecordedError) Error() string { return ErrNotRecorded.Error() + ": " + e.Cause.Error() }

// Unwrap returns [ErrNotRecorded] and the cause.
func (e *NotRecordedError) Unwrap() []error { return []error{ErrNotRecorded, e.Cause} }
