package web

// route is one thing that the page can ask.
type route struct {
	handle func(*exchange) error
	limit  int64 // on its form, in bytes
}

// routes are the same for the server and for the static site.
var routes = map[string]route{
	"GET /api/start":      {start, 0},
	"POST /api/preview":   {preview, maxUpload},
	"POST /api/class":     {class, maxUpload},
	"POST /api/statement": {statement, maxUpload},
	"POST /api/generate":  {generate, maxUpload},
	"POST /api/check":     {check, maxUpload},
	"POST /api/answers":   {answers, maxUpload},
	"POST /api/sheets":    {sheets, maxUpload},
	"POST /api/draft":     {openDraft, maxDraft},
	"POST /api/edit":      {edit, maxDraft},
	"POST /api/variety":   {variety, maxDraft},
	// These take one heavy file, and give back the little of it that is needed.
	"POST /api/slim":  {slim, maxSingleUpload},
	"POST /api/batch": {openBatch, maxSingleUpload},
}
