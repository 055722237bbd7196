graph [
  node [ id 1 label "Well" ]
  node [ id 2 label "Town" ]
  edge [ source 1 target 2 capacity 5 laid 1987 ]
]
