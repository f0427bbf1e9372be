package console

import (
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
)

const shownErasures = 50

type jobsPage struct {
	pages.List[readmodel.ListedJob]
	// Erasures are unfinished. MoreErasures is set if they are not all.
	Erasures     []model.ErasureStatus
	MoreErasures bool
}

func listJobs(v *pages.Context) error {
	fetch := pages.Named(v, func(after string, limit int) ([]readmodel.ListedJob, error) {
		return v.View.Jobs(v.Ctx(), readmodel.JobQuery{OrgID: v.Org.ID, OnlyFailing: true, After: after, Limit: limit})
	}, func(j readmodel.ListedJob) []string { return []string{j.OrgID, j.Subject} })
	var page jobsPage
	var err error
	if page.List, err = pages.Paged(v, fetch, readmodel.ListedJob.Cursor); err != nil {
		return err
	}
	if page.Erasures, err = v.View.ErasureStatuses(v.Ctx(), readmodel.ErasureQuery{OrgID: v.Org.ID, OnlyPending: true, Limit: shownErasures + 1}); err != nil {
		return err
	}
	if page.MoreErasures = len(page.Erasures) > shownErasures; page.MoreErasures {
		page.Erasures = page.Erasures[:shownErasures]
	}
	if err := pages.LookUpNames(v, page.Erasures, func(e model.ErasureStatus) []string { return []string{e.OrgID} }); err != nil {
		return err
	}
	return pages.Render(v, "jobs", "Failed work", page)
}

func retryJob(v *pages.Context) error {
	if err := v.RetryJob(); err != nil {
		return err
	}
	return v.Redirect(v.Here("jobs"), "retried")
}
