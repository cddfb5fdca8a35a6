using System.Runtime.CompilerServices;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;

namespace BinSketch.Client.Http;

/// <summary>A request target: a path below the service's address and its query string, percent-encoded.</summary>
internal readonly record struct Target(string Text)
{
    /// <summary>
    /// Encodes an id or a collection's name as one segment of a path. Everything but letters, digits and "-._~" is
    /// escaped, which leaves <see cref="Uri"/> nothing to rewrite.
    /// </summary>
    public static string Segment(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null) =>
        Uri.EscapeDataString(IdType.RequireValid(name, parameter));

    /// <summary>Adds a parameter. A null value adds nothing; an empty one is sent.</summary>
    public Target With(Field<string> field, string? value) => Append(field.Name, value);

    /// <summary>Adds a parameter, unless the value is null.</summary>
    public Target With<T>(Field<T> field, T? value)
        where T : struct => value is { } given ? Append(field.Name, field.Type.WriteUrl(given).Single()) : this;

    public Target With(IEnumerable<(string Name, string Text)> parameters) =>
        parameters.Aggregate(this, (target, parameter) => target.Append(parameter.Name, parameter.Text));

    private Target Append(string name, string? text)
    {
        if (text is null)
        {
            return this;
        }

        var separator = Text.Contains('?') ? '&' : '?';
        return new($"{Text}{separator}{name}={Uri.EscapeDataString(text)}");
    }
}
