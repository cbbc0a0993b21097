using UnityEditor;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;

namespace LibBehavior.Unity
{
    /// <summary>Fails a player's build while a project has errors, as a script with errors does.</summary>
    public sealed class BuildCheck : IPreprocessBuildWithReport
    {
        /// <inheritdoc/>
        public int callbackOrder => 0;

        /// <inheritdoc/>
        public void OnPreprocessBuild(BuildReport report)
        {
            foreach (string path in ProjectImporter.AllProjects())
            {
                var project = AssetDatabase.LoadAssetAtPath<BehaviorProject>(path);
                if (project == null || project.HasErrors)
                {
                    throw new BuildFailedException($"{path} has errors. Reimport it to see them.");
                }
            }
        }
    }
}
