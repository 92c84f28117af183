using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Pages;

namespace Armlet.Clinic.Labelling.Standalone;

/// <summary>The pages of <c>armlet label</c>: the clinic's own, in a frame without accounts or patients.</summary>
internal sealed class StudyPages(StudyStore store)
{
    /// <summary>Begins every address but those of the scripts and styles.</summary>
    public string Root => $"/{store.Folder.Key}";

    /// <summary>A study of one session opens at that session.</summary>
    public string Start => store.Sessions.Count == 1 ? $"{Root}/{store.Sessions.Keys.Single()}" : Root;

    public void Map(IEndpointRouteBuilder routes)
    {
        var root = routes.MapGroup(Root);
        root.MapGet("", SessionsAsync);
        root.MapGet("/protocol", ProtocolSheet.Print);
        var visit = root.MapGroup(LabellingRoutes.Visit);
        visit.MapGet("", (Guid visitId, HttpResponse response) => OfVisit(visitId, LabellingPage.Of(Links(visitId), response)));
        visit.MapGet("/live", (Guid visitId) => OfVisit(visitId, LivePage.Of(Links(visitId))));
        LabellingRoutes.Map(visit);
    }

    private VisitLinks Links(Guid visitId) => new(visitId, $"{Root}/{visitId}", "");

    private IResult OfVisit(Guid visitId, Html content)
    {
        var session = store.Find(visitId);
        return Document($"{session.Participant}, session {session.Session}", content);
    }

    private async Task<IResult> SessionsAsync()
    {
        List<Html[]> rows = [];
        HashSet<string> sets = [];
        foreach (var (id, session) in store.Sessions)
        {
            var amounts = LabelAmount.AllOf(await store.DocumentAsync(id));
            sets.UnionWith(amounts.Select(amount => amount.Set));
            rows.Add(
            [
                Parts.Link($"{Root}/{id}", $"{session.Participant}, session {session.Session}"),
                amounts.Count == 0 ? "Nothing yet" : string.Join("; ", amounts.Select(amount => amount.InWords())),
                Parts.Link($"{Root}/{id}/live", "Mark live"),
            ]);
        }

        return Document(
            "Sessions",
            Parts.PlainPanel(Parts.Table("Sessions", ["Session", "Labelled", "Without a video"], rows)),
            sets.Count == 0 ? Html.Empty : Parts.Panel("What to run next", sets.Select(set => Parts.Copyable(NextCommand(set)))));
    }

    private string NextCommand(string set)
    {
        string study = Path.Combine(store.Folder.Location, store.Folder.StudyOf(set));
        return set == LabelSet.Use.Key
            ? $"armlet adapt \"{study}\" --out personal.armlet"
            : $"armlet train \"{study}\" --method context-trees --out {set}.armlet";
    }

    private IResult Document(string heading, params IEnumerable<Html> content) => Layout.Frame(
        "Labelling",
        Html.Of($"""
            <div class="bar"><a class="logo" href="{Root}">{Layout.Logo}</a>
            <nav aria-label="Main">{Parts.Link(Root, "Sessions")}{Parts.Link($"{Root}/protocol", ProtocolSheet.Offer)}</nav></div>
            """),
        "",
        Html.Of($"""
            <div class="heading"><div><h1>{heading}</h1>
            <p class="subtitle">Labels are saved as you go, in {store.Folder.Location}</p></div></div>
            {content}
            """));
}
