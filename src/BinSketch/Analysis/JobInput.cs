using BinSketch.Model;

namespace BinSketch.Analysis;

/// <summary>The collections that a job compares.</summary>
/// <param name="Own">The collection whose documents are compared.</param>
/// <param name="Against">The collection that they are compared with; null for their own.</param>
internal sealed record JobInput(CollectionView Own, CollectionView? Against = null)
{
    public CollectionDefinition Definition => Combine(Own.Definition, Against?.Definition);

    /// <summary>
    /// The settings under which the documents of two collections are compared: features if both keep them, and else
    /// sketches of the width that both can give. Throws if they cannot be compared.
    /// </summary>
    public static CollectionDefinition Combine(CollectionDefinition own, CollectionDefinition? against)
    {
        if (against is null)
        {
            return own;
        }

        (string Name, bool Differs)[] settings =
        [
            ("seed", own.Seed != against.Seed),
            ("text", own.Text != against.Text),
            ("sketchBits", !own.KeepFeatures && !against.KeepFeatures && own.SketchBits != against.SketchBits),
        ];
        var differences = settings.Where(setting => setting.Differs).Select(setting => $"'{setting.Name}'").ToList();
        if (differences.Count > 0)
        {
            var notice = Notice.Of(
                NoticeCode.IncompatibleCollections,
                $"The collections '{own.Name}' and '{against.Name}' differ in {string.Join(" and ", differences)}, so "
                    + $"their documents cannot be compared. Create one with the other's settings, as by "
                    + $"{Mention.Set("like", against.Name)}, and store its documents there."
            );
            throw new BinSketchException(ErrorKind.Conflict, notice);
        }

        return own.KeepFeatures ? against : own;
    }
}
