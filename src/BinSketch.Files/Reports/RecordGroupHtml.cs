namespace BinSketch.Files.Reports;

/// <summary>Renders groups of duplicates, and links.</summary>
internal static class RecordGroupHtml
{
    public static Html Section(GroupSection section, List<RecordGroupView> groups) =>
        $"""
            <section id="{section.Id}">
            <h2>{section.Heading}</h2>
            <p>{section.Explanation} {section.Marking.Legend}</p>
            {Html.Each(groups, GroupOf)}
            </section>

            """;

    private static Html GroupOf(RecordGroupView group)
    {
        var members = Html.If(group.Unshown > 0, $"{group.Unshown:N0} more of this group are not shown. ");
        var columns = Html.If(group.UnshownColumns > 0, $"{group.UnshownColumns:N0} more columns are not shown.");
        var rest = Html.If(group.Unshown + group.UnshownColumns > 0, $"""<p class="quiet">{members}{columns}</p>""");
        var records = group switch
        {
            { Only: { } text } => PaneOf(group.Members[0], text),
            { Texts: [] } => TableOf(group),
            _ => TextsOf(group),
        };
        return $"""<article class="group">{records}{rest}</article>{"\n"}""";
    }

    private static Html TextsOf(RecordGroupView group)
    {
        return $"{group.Texts.Select((pair, index) => SidesOf(pair.First, pair.Other, group.Members[index + 1]))}";

        Html SidesOf(MarkedText first, MarkedText other, GroupMember member) =>
            $"""<div class="sides">{PaneOf(group.Members[0], first)}{PaneOf(member, other)}</div>""";
    }

    private static Html PaneOf(GroupMember member, MarkedText text) =>
        MarkedTextHtml.Pane(NameOf(member), MarkedTextHtml.Of(text));

    private static Html TableOf(RecordGroupView group)
    {
        var headings = Html.Each(group.Columns, name => $"<th><bdi>{name}</bdi></th>");
        return $"""
            <div class="wide" tabindex="0"><table>
            <thead><tr><th>Record</th>{headings}</tr></thead>
            <tbody>{group.Members.Zip(group.Rows, RowOf)}</tbody>
            </table></div>
            """;

        Html RowOf(GroupMember member, List<MarkedText> cells)
        {
            var values = group.Columns.Zip(cells, CellOf);
            Html reason = $"""<tr class="reason"><td colspan="{cells.Count + 1}">{member.Reason}</td></tr>""";
            return $"<tr><th>{NameOf(member)}</th>{values}</tr>{Html.If(member.Reason is not null, reason)}\n";
        }
    }

    /// <summary>On a narrow screen, each cell stands on a line of its own after its column's name.</summary>
    private static Html CellOf(string column, MarkedText cell) =>
        $"""<td dir="auto" data-column="{column}">{MarkedTextHtml.Of(cell)}</td>""";

    private static Html NameOf(GroupMember member)
    {
        var score = member.Score is { } value ? Html.Of($""" <span class="score">score {value:0.###}</span>""") : null;
        Html place = $"""<span class="place"><bdi>{member.Place}</bdi></span>""";
        return $"""<bdi class="id">{member.Id}</bdi> <span class="role">{member.Role}</span>{score} {place}""";
    }
}
