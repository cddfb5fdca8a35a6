using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Files.Passages;

/// <summary>
/// Leaves each file in one role, as a file that was read twice would be found to be a copy of itself. Ignored files are
/// nothing else. Any other file stays with the source or reference that names it most closely.
/// </summary>
internal sealed class SourceRoles(PassagePlan plan)
{
    private readonly HashSet<string> _claimed = [];
    private readonly List<Notice> _notes = [];

    public PassagePlan Separate()
    {
        var (sources, references) = (plan.Corpus.Sources, plan.Corpus.References);
        if (sources.Count + references.Count + plan.Ignored.Count == 1)
        {
            return plan;
        }

        _claimed.UnionWith(plan.Ignored.SelectMany(source => source.Files).Select(RealPath));
        var named = sources.Select(source => RealPath(source.Path)).ToHashSet();
        var twice = references.FindAll(reference => named.Contains(RealPath(reference.Path)));
        if (twice.Count == sources.Count && (twice.Count == references.Count || Directory.Exists(twice[0].Path)))
        {
            throw new UsageException(
                $"{twice[0].Name} is both a source and a reference, so all of it would match itself. To compare "
                    + $"documents with each other, name them all as sources, without {Option("against")}."
            );
        }

        // What is named on both sides is a reference, unless no source would be left.
        ListedSource[] all = twice.Count < sources.Count ? [.. references, .. sources] : [.. sources, .. references];
        Dictionary<ListedSource, ListedSource?> left = new(ReferenceEqualityComparer.Instance);
        foreach (var source in all.OrderByDescending(source => RealPath(source.Path).Length))
        {
            left[source] = Claim(source);
        }

        return plan with
        {
            Corpus = plan.Corpus with
            {
                Sources = Rest(sources, "sources"),
                References = Rest(references, "references"),
            },
            Notes = _notes,
        };

        List<ListedSource> Rest(List<ListedSource> before, string role)
        {
            List<ListedSource> after = [.. before.Select(source => left[source]).OfType<ListedSource>()];
            if (after is [] && before is not [])
            {
                throw new UsageException(
                    $"Every file of the {role} is named in another role too, so nothing is left to compare. "
                        + $"Name each file once."
                );
            }

            NoteLeftOut(before, after, role);
            return after;
        }
    }

    private static string RealPath(string path) => path == "-" ? path : FileIdentity.RealPath(path);

    /// <summary>The source without the files that another has claimed; null if it has no others.</summary>
    private ListedSource? Claim(ListedSource source)
    {
        var taken = source.Files.Where(file => _claimed.Contains(RealPath(file))).ToHashSet();
        _claimed.UnionWith(source.Files.Select(RealPath));
        if (taken.Count == 0)
        {
            return source;
        }

        if (source.Texts is not { } texts || source.Files.All(taken.Contains))
        {
            return null;
        }

        return source with
        {
            Texts = texts.Without(file => taken.Contains(file.Path)),
        };
    }

    private void NoteLeftOut(List<ListedSource> before, List<ListedSource> after, string role)
    {
        var remaining = after.SelectMany(source => source.Files).Select(RealPath);
        var gone = before.SelectMany(source => source.Files).ExceptBy(remaining, RealPath).ToList();
        if (gone is [var first, ..])
        {
            var files = Path.GetFileName(first) + (gone.Count > 1 ? $" and {gone.Count - 1:N0} more" : "");
            _notes.Add($"Left out of the {role}, as named in another role too: {files}.");
        }
    }
}
