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
    /// Reports all that is wrong at once. A mistyped name is wrong: it could leave the service open, or fix another
    /// mapping.
    /// </summary>
    public static ServiceSettings Read(IConfiguration configuration)
    {
        var settings = new ServiceSettings();
        var section = configuration.GetSection(Section);
        var problems = Unknown(section, typeof(ServiceSettings)).ToList();
        try
        {
            section.Bind(settings);
            problems.AddRange([
                .. settings.Limits.Problems(),
                .. settings.Auth.Problems(),
                .. settings.Cluster.Problems(),
            ]);
            problems.AddRange(
                Enum.IsDefined(settings.LogFormat) ? [] : [$"{Section}:{nameof(LogFormat)} must be Text or Json."]
            );
        }
        catch (InvalidOperationException error)
        {
            problems.Add($"A setting is malformed; correct or remove it. {error.Message}");
        }

        return problems.Count > 0 ? throw BinSketchException.Invalid(string.Join(' ', problems))
            : string.IsNullOrEmpty(settings.DataDirectory) ? settings with { DataDirectory = "data" }
            : settings;
    }

    private static IEnumerable<string> Unknown(IConfigurationSection section, Type type)
    {
        var known = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite)
            .ToList();
        return section
            .GetChildren()
            .SelectMany(child =>
                known.Find(property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase))
                    is { } property
                    ? Unknown(child, property.PropertyType)
                    :
                    [
                        Suggestion
                            .Unknown($"setting under {section.Path}", child.Key, [.. known.Select(other => other.Name)])
                            .Message,
                    ]
            );
    }
}
