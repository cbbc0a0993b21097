using System;
using UnityEditor;
using UnityEngine;

namespace LibBehavior.Unity
{
    /// <summary>Shows a world's variables, and what its behaviors need that no script offers, in play mode.</summary>
    [CustomEditor(typeof(BehaviorWorld))]
    public sealed class WorldInspector : Editor
    {
        Entry[] variables = Array.Empty<Entry>();
        Need[] unbound = Array.Empty<Need>();

        /// <inheritdoc/>
        public override bool RequiresConstantRepaint() => Application.isPlaying;

        /// <inheritdoc/>
        public override void OnInspectorGUI()
        {
            DrawDefaultInspector();
            if (Event.current.type == EventType.Layout) Look((BehaviorWorld)target);
            foreach (Entry it in variables) EditorGUILayout.LabelField(it.Name, it.Value.ToString());
            foreach (Need need in unbound)
            {
                EditorGUILayout.HelpBox($"{need.Kind} {need.Name} is unbound ({need.Origin})", MessageType.Warning);
            }
        }

        void Look(BehaviorWorld world)
        {
            variables = world.IsOpen ? world.Runtime.Variables().Entries : Array.Empty<Entry>();
            unbound = world.IsOpen ? world.Runtime.Unbound() : Array.Empty<Need>();
            if (world.IsOpen) world.Runtime.ReleaseResults();
        }
    }
}
