using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Wire.Requests;

namespace BinSketch.Hosting;

/// <summary>Resolves the settings that a request takes from another collection.</summary>
internal static class LikeSettings
{
    /// <summary>The settings of a copy: those that the request gives, and else those of a collection.</summary>
    public static async Task<CollectionSettings> ResolveForCopyAsync(
        ICatalog catalog,
        CollectionRequest request,
        CollectionDefinition defaults
    )
    {
        if (request.Like is not null)
        {
            return await ResolveAsync(catalog, request);
        }

        var given = request.Settings;
        var inherited = Definitions.SettingsOf(defaults);
        var width = given is { SketchBits: null, Sparsity: null } ? inherited : given;
        return new CollectionSettings
        {
            Seed = given.Seed ?? inherited.Seed,
            SketchBits = width.SketchBits,
            Sparsity = width.Sparsity,
            ErrorProbability = given.ErrorProbability ?? width.ErrorProbability,
            KeepFeatures = request.GivesKeepFeatures ? given.KeepFeatures : inherited.KeepFeatures,
            KeepContent = request.GivesKeepContent ? given.KeepContent : inherited.KeepContent,
            Text = request.GivesText ? given.Text : inherited.Text,
            Shards = given.Shards ?? inherited.Shards,
        };
    }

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
            ("keepContent", request.GivesKeepContent && given.KeepContent != other.KeepContent),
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
