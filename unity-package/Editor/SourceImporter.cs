using System.IO;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace LibBehavior.Unity
{
    /// <summary>Shows a source's text in the inspector. Unity has importers of its own for YAML and JSON.</summary>
    [ScriptedImporter(1, new[] { "sb", "abml", "xabsl", "scope" })]
    public sealed class SourceImporter : ScriptedImporter
    {
        /// <inheritdoc/>
        public override void OnImportAsset(AssetImportContext context)
        {
            var text = new TextAsset(File.ReadAllText(FileUtil.GetPhysicalPath(context.assetPath)));
            context.AddObjectToAsset("text", text);
            context.SetMainObject(text);
        }
    }
}
