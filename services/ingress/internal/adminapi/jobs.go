package adminapi

import (
	"net/http"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/readmodel"
)

type job struct {
	Organization feed.Organization `json:"organization"`
	Kind         model.JobKind     `json:"kind"`
	Subject      string            `json:"subject"`
	Status       string            `json:"status"`
	Since        time.Time         `json:"since"`
	model.Trouble
}

func showJob(j readmodel.ListedJob) job {
	return job{feed.Organization{ID: j.OrgID, Slug: j.Slug}, j.Kind, j.Subject, j.Status(), j.First.UTC(), j.Trouble}
}

func listJobs(x *exchange) error {
	failing, err := x.flag("failing")
	if err != nil {
		return err
	}
	fetch := func(after string, limit int) ([]readmodel.ListedJob, error) {
		return x.View.Jobs(x.Ctx(), readmodel.JobQuery{OrgID: x.Org.ID, OnlyFailing: failing, After: after, Limit: limit})
	}
	return replyPage(x, fetch, readmodel.ListedJob.Cursor, showJob)
}

func retryJob(x *exchange) error {
	x.C.Status(http.StatusAccepted)
	return x.RetryJob()
}
