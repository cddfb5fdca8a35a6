using System.Reflection;
using BinSketch.Wire.Json;

namespace BinSketch.Service.Configuration;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The "BinSketch" section of the configuration.</summary>
internal sealed record ServiceSettings
{
    private const string Section = "BinSketch";

    /// <summary>A relative path resolves against the current directory.</summary>
    public string DataDirectory { get; init; } = "data";

    /// <summary>Used only when the default collection is first created.</summary>
    public CollectionSettings DefaultCollection { get; init; } = new();

    public AuthSettings Auth { get; init; } = new();

    public Limits Limits { get; init; } = new();

    public ClusterSettings Cluster { get; init; } = new();

    public LogFormat LogFormat { get; init; }

    /// <summary>
    /// Reads the settings, and reports all errors at once. An unknown name is an error, because a mistyped key would
    /// leave the service open and a mistyped seed would be lost for good.
    /// </summary>
    public static ServiceSettings Read(IConfiguration configuration)
    {
        var settings = new ServiceSettings();
        var section = configuration.GetSection(Section);
        var problems = UnknownNames(section, typeof(ServiceSettings)).ToList();
        try
        {
            section.Bind(settings);
            problems.AddRange([
                .. settings.Limits.Validate(),
                .. settings.Auth.Validate(),
                .. settings.Cluster.Validate(),
            ]);
            if (!Enum.IsDefined(settings.LogFormat))
            {
                problems.Add($"{Section}:{nameof(LogFormat)} must be Text or Json.");
            }
        }
        catch (InvalidOperationException error)
        {
            problems.Add($"A setting is malformed; correct or remove it. {error.Message}");
        }

        if (problems.Count > 0)
        {
            throw BinSketchException.Invalid(string.Join(' ', problems));
        }

        return string.IsNullOrEmpty(settings.DataDirectory) ? settings with { DataDirectory = "data" } : settings;
    }

    private static IEnumerable<string> UnknownNames(IConfigurationSection section, Type type)
    {
        var known = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite)
            .ToList();
        foreach (var child in section.GetChildren())
        {
            var match = known.Find(property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase));
            if (match is null)
            {
                string[] names = [.. known.Select(property => property.Name)];
                yield return Suggestion.Unknown($"setting under {section.Path}", child.Key, names).Message;
                continue;
            }

            foreach (var problem in UnknownNames(child, match.PropertyType))
            {
                yield return problem;
            }
        }
    }
}
