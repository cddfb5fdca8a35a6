using System.Globalization;
using BinSketch.Model;
using BinSketch.Wire.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace BinSketch.Service.Http;

/// <summary>A request's URL, checked against the parameters that its route declares. Every handler takes one.</summary>
internal sealed class UrlParameters
{
    private readonly HttpContext _http;
    private readonly List<(Parameter Parameter, string Value)> _given = [];

    private UrlParameters(HttpContext http) => _http = http;

    public string Collection => Text(Parameter.Collection) ?? CollectionDefinition.DefaultName;

    /// <summary>Read from the raw target, because routing decodes both a%2Fb and a%252Fb to the same value.</summary>
    public string LastSegment
    {
        get
        {
            var target = _http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.AsSpan();
            var path = (target.IndexOf('?') is >= 0 and var end ? target[..end] : target).TrimEnd('/');
            return PercentEncoding.Decode(path[(path.LastIndexOf('/') + 1)..], plusIsSpace: false);
        }
    }

    /// <summary>Called by ASP.NET Core before the handler.</summary>
    public static ValueTask<UrlParameters?> BindAsync(HttpContext http)
    {
        var known = http.GetEndpoint()!.Metadata.GetOrderedMetadata<Parameter>();
        var url = new UrlParameters(http);
        foreach (var pair in new QueryStringEnumerable(http.Request.QueryString.Value))
        {
            var parameter = Find(known, PercentEncoding.Decode(pair.EncodedName.Span, plusIsSpace: true));
            if (!parameter.Repeats && url.Text(parameter) is not null)
            {
                throw FieldSet.Repeated(parameter.Name);
            }

            url._given.Add((parameter, PercentEncoding.Decode(pair.EncodedValue.Span, plusIsSpace: true)));
        }

        return new(url);
    }

    /// <summary>Null when the parameter is absent; an empty value is not absent.</summary>
    public string? Text(Parameter parameter)
    {
        foreach (var given in _given)
        {
            if (ReferenceEquals(given.Parameter, parameter))
            {
                return given.Value;
            }
        }

        return null;
    }

    public string Required(Parameter parameter) =>
        Text(parameter)
        ?? throw BinSketchException.Invalid(
            $"'{parameter.Name}' is missing. Add it, as in {parameter.Name}={parameter.Example}."
        );

    public IEnumerable<string> All(Parameter parameter) =>
        _given.Where(given => ReferenceEquals(given.Parameter, parameter)).Select(given => given.Value);

    public int? Integer(Parameter parameter) =>
        Text(parameter) switch
        {
            null => null,
            var text when int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) =>
                value,
            var text => throw Mismatch(parameter, "a whole number within its range", text),
        };

    public double? Number(Parameter parameter) =>
        Text(parameter) switch
        {
            null => null,
            var text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    && double.IsFinite(value) => value,
            var text => throw Mismatch(parameter, "a finite number, such as 0.8", text),
        };

    /// <summary>A name without a value, as in ?transpose, is true.</summary>
    public bool? Boolean(Parameter parameter) =>
        Text(parameter)?.ToUpperInvariant() switch
        {
            null => null,
            "" or "TRUE" or "1" => true,
            "FALSE" or "0" => false,
            _ => throw Mismatch(parameter, "true or false", Text(parameter)),
        };

    public T? Name<T>(Parameter parameter)
        where T : struct, Enum => Text(parameter) is { } text ? EnumNames.Parse<T>(text, parameter.Name) : null;

    public static BinSketchException Mismatch(Parameter parameter, string expected, ReadOnlySpan<char> text) =>
        BinSketchException.Invalid($"'{parameter.Name}' must be {expected}, not '{Excerpt.Of(text)}'.");

    private static Parameter Find(IReadOnlyList<Parameter> known, string name)
    {
        for (var i = 0; i < known.Count; i++)
        {
            if (!known[i].InPath && known[i].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return known[i];
            }
        }

        throw Suggestion.Unknown(
            "URL parameter",
            name,
            [.. known.Where(other => !other.InPath).Select(other => other.Name)]
        );
    }
}
