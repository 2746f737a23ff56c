# The library, its headers and the tool; a CMake package and a pkg-config file, which both work wherever the prefix is
# moved; and a Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/limbwise)
install(TARGETS limbwise EXPORT limbwise INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT limbwise NAMESPACE limbwise:: FILE limbwise-targets.cmake DESTINATION ${package_dir})
install(DIRECTORY include/limbwise TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/limbwise)
if(TARGET limbwise-cli)
    install(TARGETS limbwise-cli)
endif()

# The users of a static library must also link what it links.
set(needed_packages "")
set(needed_flags "")
set(needed_debian_packages "")
get_target_property(linked limbwise LINK_LIBRARIES)
macro(pass_on target package flag debian_package)
    if(NOT BUILD_SHARED_LIBS AND "${target}" IN_LIST linked)
        list(APPEND needed_packages ${package})
        string(APPEND needed_flags " ${flag}")
        list(APPEND needed_debian_packages ${debian_package})
    endif()
endmacro()
pass_on(TBB::tbb TBB -ltbb libtbb-dev)
pass_on(ZLIB::ZLIB ZLIB -lz zlib1g-dev)

configure_file(cmake/limbwise-config.cmake.in limbwise-config.cmake @ONLY)
write_basic_package_version_file(limbwise-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/limbwise-config.cmake ${PROJECT_BINARY_DIR}/limbwise-config-version.cmake
    DESTINATION ${package_dir})

file(RELATIVE_PATH headers_from_pc_file ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/limbwise.pc.in limbwise.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/limbwise.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The Limbwise project")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION math)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS gnuplot-nox)
    list(JOIN needed_debian_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
    include(CPack)
endif()
