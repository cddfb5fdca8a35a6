using System.Globalization;
using System.Text;
using BinSketch.Model;
using BinSketch.Service.Lifetime;

namespace BinSketch.Service.Metrics;

/// <summary>
/// Puts the gauges of the collections before the exporter's metrics. OpenTelemetry never forgets a series, so the names
/// of deleted collections would use up its limit.
/// </summary>
internal static class CollectionGauges
{
    public static async Task InvokeAsync(HttpContext http, RequestDelegate exporter)
    {
        var held = http.RequestServices.GetRequiredService<CatalogLoader>().Loaded?.Held.ToList() ?? [];
        using var all = new MemoryStream();
        all.Write(Gauge("binsketch_documents", "The documents of a collection.", stats => stats.Documents));
        all.Write(Gauge("binsketch_index_memory_bytes", "The memory of a collection's index.", stats => stats.Bytes));

        var body = http.Response.Body;
        http.Request.Headers.AcceptEncoding = default;
        http.Response.Body = all;
        try
        {
            await exporter(http);
        }
        finally
        {
            http.Response.Body = body;
        }

        http.Response.ContentLength = all.Length;
        await body.WriteAsync(all.GetBuffer().AsMemory(0, (int)all.Length), http.RequestAborted);

        // A collection's name has no character that a label would have to escape.
        byte[] Gauge(string name, string help, Func<IndexStats, long> measure)
        {
            var text = new StringBuilder($"# TYPE {name} gauge\n# HELP {name} {help}\n");
            foreach (var (collection, stats) in held)
            {
                var labels = $"otel_scope_name=\"{ServiceMetrics.MeterName}\",collection=\"{collection}\"";
                text.Append(CultureInfo.InvariantCulture, $"{name}{{{labels}}} {measure(stats)}\n");
            }

            return Encoding.UTF8.GetBytes(text.ToString());
        }
    }
}
