# Embeds the report's style, markup and script, and the modules of D3 that the script uses.
find_path(LEXCORE_D3 d3-force/dist/d3-force.min.js PATHS /usr/share/nodejs REQUIRED
          NO_CMAKE_FIND_ROOT_PATH # Scripts are the same for every target.
          DOC "The folder with the modules of D3 5, as Debian's node-d3-* or npm install them")

# Appends a file to a variable, and configures again when the file changes.
function(lexcore_embed variable file)
  file(READ ${file} text)
  set(${variable} "${${variable}}${text}\n" PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endfunction()

function(lexcore_embed_report target)
  set(web ${PROJECT_SOURCE_DIR}/src/report/web)
  foreach(variable style markup licences modules own)
    set(${variable} "")
  endforeach()

  # Each module comes after those that it uses, here and in the page's own script.
  foreach(module collection color dispatch ease polygon quadtree selection timer
                 drag force interpolate transition zoom)
    set(name d3-${module})
    lexcore_embed(modules ${LEXCORE_D3}/${name}/dist/${name}.min.js)
    unset(licence)
    find_file(licence NAMES LICENSE copyright PATHS ${LEXCORE_D3}/${name} /usr/share/doc/node-${name}
              NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH NO_CACHE REQUIRED)
    lexcore_embed(licences ${licence})
  endforeach()
  foreach(name model colours tree words layout stage discs vertices ties panel scales search main)
    lexcore_embed(own ${web}/${name}.js)
  endforeach()
  lexcore_embed(style ${web}/page.css)
  lexcore_embed(markup ${web}/map.html)

  string(REPLACE "*/" "* /" licences "${licences}")
  set(script "\n/* Modules of D3, under these terms:\n\n${licences}*/\n${modules}")
  string(APPEND script "(() => {\n\"use strict\";\n${own}})();\n")
  string(SHA256 digest "${script}")
  configure_file(${PROJECT_SOURCE_DIR}/src/report/assets.cpp.in report_assets.cpp @ONLY)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/report_assets.cpp)
endfunction()

lexcore_embed_report(lexcore_core)
