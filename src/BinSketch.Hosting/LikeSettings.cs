using BinSketch.Engine;
using BinSketch.Wire.Requests;

namespace BinSketch.Hosting;

/// <summary>Resolves "like" in a request for a collection.</summary>
internal static class LikeSettings
{
    /// <summary>Throws if the other collection is unknown, or if the request gives a setting that it lacks.</summary>
    public static async Task<CollectionSettings> ResolveAsync(ICatalog catalog, CollectionRequest request)
    {
        var given = request.Settings;
        if (request.Like is null)
        {
            return given;
        }

        var other = (await catalog.GetAsync(request.Like)).Definition;
        (string Name, bool Differs)[] settings =
        [
            ("seed", Differs(given.Seed, other.Seed)),
            ("sketchBits", Differs(given.SketchBits, other.SketchBits)),
            ("sparsity", Differs(given.Sparsity, other.Sparsity)),
            ("errorProbability", Differs(given.ErrorProbability, other.ErrorProbability)),
            ("keepFeatures", request.GivesKeepFeatures && given.KeepFeatures != other.KeepFeatures),
            ("text", request.GivesText && given.Text != other.Text),
        ];
        var conflicts = settings
            .Where(setting => setting.Differs)
            .Select(setting => (Wording)$"{Mention.Option(setting.Name)}")
            .ToList();
        if (conflicts.Count > 0)
        {
            var names = Wording.Join(" and ", conflicts);
            throw BinSketchException.Invalid(
                $"{Mention.Option("like")} takes the settings of '{other.Name}', which differs in {names}. "
                    + $"Leave out either {Mention.Option("like")} or {names}."
            );
        }

        return Definitions.SettingsOf(other) with
        {
            Shards = given.Shards ?? other.Shards,
        };
    }

    private static bool Differs<T>(T? given, T? actual)
        where T : struct => given is not null && !given.Equals(actual);
}
